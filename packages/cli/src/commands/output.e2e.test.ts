// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { describe, expect, it } from 'vitest'
import { flowOf } from '../test-support/sample-project'
import { jsonOf, nextCommandIn, packflow, project } from '../test-support/start-packflow'

const NODES = `
import { once } from 'node:events'
import { Readable } from 'node:stream'
import { setTimeout } from 'node:timers/promises'
import { AskNode, Node } from 'packflow'

export class Copy extends Node {
  post(memory) { memory.headers = { [memory.apiKey]: 'Bearer ' + memory.apiKey, own: 'x' + this.params.password } }
}

export class Quote extends AskNode {
  prep(memory) { return { use: memory.apiKey } }
}

export class Stream extends Node {
  async exec() {
    const tokens = Readable.from(['a'.repeat(100_000), 'the end'])
    tokens.pipe(process.stdout)
    await once(tokens, 'end')
  }
}

export class Stray extends Node {
  prep(memory) { return memory.apiKey }
  async exec(key) {
    if (process.env.STRAY) Promise.reject(new Error('Refused ' + key))
    await setTimeout(50)
  }
}

export class Wrap extends Node {
  prep(memory) { return memory.apiKey }
  exec(key) { throw new Error('fetch failed', { cause: new Error('no route for ' + key) }) }
}

export class Odd extends Node {
  post(memory) {
    memory.odd = [/a/g, new ArrayBuffer(3), { toJSON: () => ({ big: 1n }) }, new (class { toJSON() { throw new Error('no') } })()]
    memory.deep = Array.from({ length: 20_000 }).reduce((inner) => [inner], [])
  }
}

export function dependencies(deps) {
  deps.onClose(() => setTimeout(300))
}
`

const RUN = 'run flow.json --nodes nodes.mjs'
const KEY = '--set apiKey=sk-12345'
const withNode = (type: string, params = {}) =>
  project({ 'nodes.mjs': NODES, 'flow.json': flowOf(type, params) })

describe.each([
  ['a plain run', RUN],
  ['a stored run', `${RUN} --db runs.db`],
])('%s', (_, run) => {
  it('hides the secrets that a node has copied into memory', async () => {
    const folder = withNode('Copy', { password: '${PASS}' })
    const env = { PASS: 'hunter2' }
    expect((await packflow(folder, `${run} ${KEY}`, { env })).stdout).toBe(
      "headers:\n  '***': Bearer ***\n  own: x***\n",
    )
    expect(JSON.parse((await packflow(folder, `${run} ${KEY} --json`, { env })).stdout).memory).toEqual({
      headers: { '***': 'Bearer ***', own: 'x***' },
    })
  })

  it('hides a secret in a question', async () => {
    const { stderr } = await packflow(withNode('Quote'), `${run} ${KEY}`, { stdin: 'yes\n' })
    expect(stderr).toContain('"use": "***"')
  })

  it('keeps what a node streams out of its result', async () => {
    const { stdout, stderr } = await packflow(withNode('Stream'), `${run} --json`)
    expect(JSON.parse(stdout).status).toBe('completed')
    expect(stderr).toContain('athe end')
  })

  it('has one result after an uncaught error, however long its dependencies take to close', async () => {
    const { exitCode, stdout } = await packflow(withNode('Stray'), `${run} ${KEY} --json`, {
      env: { STRAY: '1' },
    })
    expect([exitCode, JSON.parse(stdout)]).toMatchObject([
      1,
      { status: 'failed', error: { message: 'Uncaught error: Refused ***' } },
    ])
  })

  it('traces the causes of an error', async () => {
    const { stderr } = await packflow(withNode('Wrap'), `${run} ${KEY} --trace`)
    expect(stderr).toMatch(/Error: fetch failed\n +at [\s\S]*Caused by: Error: no route for \*\*\*\n/)
  })
})

it('a stored run says how to go on after an uncaught error', async () => {
  const folder = withNode('Stray')
  const crashed = await packflow(folder, `${RUN} --db runs.db --run-id one --json`, { env: { STRAY: '1' } })
  expect(JSON.parse(crashed.stdout).runId).toBe('one')
  expect(await jsonOf(folder, nextCommandIn(crashed.stderr))).toMatchObject({
    runId: 'one',
    status: 'completed',
  })
})

it('a very short secret changes no result', async () => {
  const { memory } = await jsonOf(withNode('Stream'), `${RUN} --set apiKey=x --set text=box`)
  expect(memory).toEqual({ text: 'box' })
})

it('no value costs a finished run its result', async () => {
  const folder = withNode('Odd')
  expect((await jsonOf(folder, RUN)).memory.odd).toEqual(['/a/g', 'AAAA', { big: '1' }, '[Unreadable: no]'])
  expect(await packflow(folder, RUN)).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('[Too deep]'),
  })
})

it.each(['run', 'run flow.json --sett a=1', 'runs list --limit 0'])(
  '--json reports the misuse in: %s',
  async (line) => {
    expect(await jsonOf(project({}), line)).toEqual({
      status: 'invalid',
      error: { code: 'INVALID_USAGE', message: expect.stringMatching(/^error: /) },
    })
  },
)
