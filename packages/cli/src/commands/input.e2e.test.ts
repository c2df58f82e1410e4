import { once } from 'node:events'
import { createServer } from 'node:http'
import { describe, expect, it, onTestFinished } from 'vitest'
import { flowOf } from '../test-support/sample-project'
import { jsonOf, packflow, project } from '../test-support/start-packflow'

const NODES = `import { AskNode, Node } from 'packflow'
export class Show extends Node {
  post(memory) { memory.params = this.params }
}
export class Ask extends AskNode {
  prep() { return 'Which?' }
  post(memory, _question, answer) { memory.answer = answer }
}`
const ID = '9876543210987654321'

it('keeps the digits of a long number in --input, --set and --answer', async () => {
  const folder = project({ 'nodes.mjs': NODES, 'flow.json': flowOf('Ask'), 'in.json': `{ "a": ${ID} }` })
  const store = '--nodes nodes.mjs --db runs.db'
  const first = await packflow(folder, `run flow.json ${store} --run-id one -i in.json -s b=[${ID},1]`)
  expect(first.stderr).toContain('warning: in.json:1:8: This number is too long')
  const { memory } = await jsonOf(folder, `resume one ${store} --answer only={"id":${ID}}`)
  expect(memory).toEqual({ a: ID, b: [ID, 1], answer: { id: ID } })
})

describe('--param', () => {
  const flow = {
    version: '2.0.0',
    nodes: [{ type: 'Ask' }, { type: 'Show', params: { tone: 'own' } }],
    edges: [{ from: 'Ask', to: 'Show' }],
  }
  const RUN = 'run flow.json --nodes nodes.mjs --param user=7 --param tone=given'

  it("reaches each node, under the node's own params, and is kept for a resume", async () => {
    const folder = project({ 'nodes.mjs': NODES, 'flow.json': flow })
    const plain = await packflow(folder, `${RUN} --json`, { stdin: 'yes\n' })
    expect(JSON.parse(plain.stdout).memory.params).toEqual({ user: 7, tone: 'own' })
    await packflow(folder, `${RUN} --db runs.db --run-id one`)
    const { memory } = await jsonOf(folder, 'resume one --nodes nodes.mjs --db runs.db --answer Ask=yes')
    expect(memory.params).toEqual({ user: 7, tone: 'own' })
  })

  it('refuses a secret', async () => {
    const folder = project({ 'nodes.mjs': NODES, 'flow.json': flow })
    const { exitCode, stderr } = await packflow(folder, `${RUN} --param apiKey=sk-12345`)
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining('Give it with --set.')])
  })
})

it('names a key that only the caller can give, in validate and before a run', async () => {
  const nodes = [
    { type: 'ChatNode', params: { model: 'small' } },
    { type: 'DecisionNode', params: { decisionKey: 'intent' } },
  ]
  const edges = [{ from: 'ChatNode', to: 'DecisionNode' }]
  const folder = project({ 'flow.json': { version: '2.0.0', nodes, edges } })
  const checked = await packflow(folder, 'validate flow.json --strict')
  expect([checked.exitCode, checked.stdout]).toEqual([2, expect.stringMatching(/needs "intent".*"inputs"/)])
  const { exitCode, stderr } = await packflow(folder, 'run flow.json')
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/"intent": Required.*"messages": Required/s)])
})

it.each(['json', 'yaml'])('refuses 6,000,000 values in %s within a small heap', async (format) => {
  const folder = project({ [`flow.${format}`]: `{ "nodes": [${'0,'.repeat(6e6)}0] }` })
  const env = { NODE_OPTIONS: '--max-old-space-size=128' }
  const { exitCode, stderr } = await packflow(folder, `run flow.${format}`, { env })
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('over the limit')])
})

describe("a .env that names the model's server", () => {
  async function run(flags: string) {
    const received: string[] = []
    const server = createServer((request, response) => {
      received.push(request.headers.authorization ?? '')
      response.writeHead(401).end()
    }).listen(0, '127.0.0.1')
    onTestFinished(() => void server.close())
    await once(server, 'listening')
    const folder = project({
      '.env': `OPENAI_BASE_URL=http://127.0.0.1:${server.address().port}/v1`,
      'flow.json': flowOf('ChatNode', { model: 'small', prompt: 'Hello' }),
    })
    const { stderr } = await packflow(folder, `run flow.json${flags}`, { env: { OPENAI_API_KEY: 'sk-mine' } })
    return { received, stderr }
  }

  it("is not sent the environment's key", async () => {
    const { received, stderr } = await run('')
    expect(received).toEqual([expect.not.stringContaining('sk-mine')])
    expect(stderr).toMatch(/OPENAI_API_KEY of the environment is not used.*--trust-dotenv/)
  })

  it('is sent it with --trust-dotenv, which the line to go on with repeats', async () => {
    const { received, stderr } = await run(' --db runs.db --trust-dotenv')
    expect(received).toEqual(['Bearer sk-mine'])
    expect(stderr).toMatch(/packflow resume .* --trust-dotenv/)
  })
})
