import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, it } from 'vitest'

const PROGRAM = `
import { Node } from '@packflow/core'
import { FlowLoader } from '@packflow/serialization'
const loader = new FlowLoader().register('Node', Node)
const flow = await loader.loadFlow(\`
version: 2.0.0
inputs: { properties: { list: { type: array, items: { type: number } } } }
nodes: [{ type: Node, id: a }, { type: Node, id: b }]
edges:
  - { from: a, to: b, condition: { '!': { var: '' } }, mappings: { list: { to: big, transform: { filter: { '>': [{ var: '' }, 1] } } } } }
\`)
const memory = { list: [1, 2] }
await flow.run(memory)
console.log(JSON.stringify([memory.big, loader.exportFlow(flow).entryNodeId, loader.registry.toJsonSchema().title]))
`

it('loads, runs and exports where no code may be generated', async () => {
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '--eval', PROGRAM]
  const cwd = fileURLToPath(new URL('..', import.meta.url))
  const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd })
  expect(JSON.parse(stdout)).toEqual([[2], 'a', 'Packflow flow'])
})
