import { expect, it } from 'vitest'
import { packflow, project } from '../test-support/start-packflow'

const NODES = "import { Node } from 'packflow'\nexport class Step extends Node {}"
const listOf = (count: number, item: string) => `[${Array(count).fill(item).join()}]`
const flowOf = (count: number) => `{"version":"2.0.0","nodes":${listOf(count, '{"type":"Step"}')}}`

function run(nodes: number, objects: number, heapMb: number) {
  const folder = project({
    'nodes.mjs': NODES,
    'flow.json': flowOf(nodes),
    'input.json': `{"items":${listOf(objects, '{}')}}`,
  })
  const env = { NODE_OPTIONS: `--max-old-space-size=${heapMb}` }
  return packflow(folder, 'run flow.json --nodes nodes.mjs --input input.json --json', { env })
}

it.each([
  [499_000, 0, 512],
  [1, 4_990_000, 512],
  [1, 4_990_000, 128],
])(
  'refuses %d nodes with %d objects on a heap of %d MB',
  { timeout: 120_000 },
  async (nodes, objects, heapMb) => {
    expect(await run(nodes, objects, heapMb)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(`has a heap of ${heapMb} MB.*--max-old-space-size=`),
    })
  },
)

it.each([
  [45_000, 0],
  [1, 250_000],
])(
  'runs %d nodes with %d objects on the heap that its refusal advises',
  { timeout: 120_000 },
  async (nodes, objects) => {
    const [, advised] = /max-old-space-size=(\d+)/.exec((await run(nodes, objects, 64)).stderr)
    expect(await run(nodes, objects, Number(advised))).toMatchObject({ exitCode: 0 })
  },
)
