// scripts/release/test-newest.mjs runs this where it has installed the packages, and writes the files
// entries.json and model-server.mjs beside it.
import { deepStrictEqual, ok, rejects, strictEqual } from 'node:assert'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { test } from 'node:test'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { AgentNode, ChatNode, modelFromEnv, ToolExecutionNode } from '@packflow/llm'
import { Flow } from 'packflow'
import { startModelServer } from './model-server.mjs'
import { connectShop, PROVIDERS, runSdkLoop, stockAgent } from './programs.ts'

const require = createRequire(import.meta.url)
const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAAB'
const count = (item) => ({ name: 'count', input: { item } })
const SCRIPT = [
  { reasoning: 'Two items', text: 'I will count.', toolCalls: [count('jam'), count('bread')] },
  { reasoning: 'One more', toolCalls: [count('tea')] },
  '11 in all',
]

async function serve(context, script, service) {
  const server = await startModelServer(script)
  context.after(server.close)
  return { ...server, model: PROVIDERS[service](server.url, server.env(service).PACKFLOW_MODEL) }
}

const historyOf = ({ requests }) => requests.map(({ body }) => body.messages ?? body.input ?? body.contents)

test('every entry loads, by import and by require', async () => {
  for (const entry of require('./entries.json'))
    deepStrictEqual(Object.keys(require(entry)).sort(), Object.keys(await import(entry)), entry)
})

for (const service of Object.keys(PROVIDERS)) {
  test(`${service}: across durable pauses, an agent sends the history that the AI SDK's loop sends`, async (context) => {
    const image = service === 'deepseek' ? [] : [{ type: 'file', mediaType: 'image/png', data: PNG }]
    const messages = [{ role: 'user', content: [{ type: 'text', text: 'What is left?' }, ...image] }]
    const [ours, theirs] = [await serve(context, SCRIPT, service), await serve(context, SCRIPT, service)]
    const store = sqliteStore(`${service}.db`)
    context.after(() => store.close())
    const runner = new Runner({ store })
    const { flow, input } = stockAgent(ours.model, messages)
    let run = await runner.start(flow, input)
    strictEqual(run.status, 'paused', run.error?.message)
    while (run.status === 'paused') {
      const answers = Object.fromEntries(run.pending.map(({ id }) => [id, true]))
      run = await runner.resume(flow, run.runId, { answers })
    }
    deepStrictEqual([run.error, run.memory.response], [undefined, await runSdkLoop(theirs.model, messages)])
    deepStrictEqual(historyOf(ours), historyOf(theirs))
  })

  test(`${service}: the environment's model answers`, async (context) => {
    const { env } = await serve(context, ['Hello'], service)
    const memory = {}
    await new ChatNode({ model: modelFromEnv({ env: env(service) }), prompt: 'Hi' }).run(memory)
    strictEqual(memory.response, 'Hello')
  })
}

test("an agent reads an MCP tool's text and structured content", async (context) => {
  const { client, tools } = await connectShop(() => {})
  context.after(() => client.close())
  const script = [{ toolCalls: [{ name: 'stock', input: { item: 'jam' } }] }, 'Three']
  const { model, requests } = await serve(context, script, 'anthropic')
  await new AgentNode({ model, tools, prompt: 'Go' }).run({})
  strictEqual(requests[1].messages.at(-1).content, 'Counted the jam a week ago\n{"left":3}')
})

test('cancelling a run cancels its call on the MCP server', async (context) => {
  const waiting = Promise.withResolvers()
  const { client, tools } = await connectShop(waiting.resolve)
  context.after(() => client.close())
  const controller = new AbortController()
  const flow = new Flow(new ToolExecutionNode({ tools, callsKey: 'call' }))
  const ended = rejects(flow.run({ call: { name: 'wait' } }, { signal: controller.signal }), {
    name: 'AbortError',
  })
  const signal = await waiting.promise
  ok(!signal.aborted)
  const cancelled = once(signal, 'abort')
  controller.abort()
  await Promise.all([cancelled, ended])
})
