// What must work on every runtime. Each program uses only the web's standard globals, and returns JSON.
import { memoryStore, Runner } from '@packflow/durable'
import { AgentNode, modelFromEnv } from '@packflow/llm'
import { createHandler } from '@packflow/server'
import { toMermaid } from '@packflow/viz'
import { Backpack, defineFlow, defineNode, EventStreamer, Flow, FlowLoader } from 'packflow'
import { z } from 'zod'
import { refund } from './chat-options.mjs'

const number = { n: z.number() }

function double({ id }) {
  const exec = async ({ n }) => ({ n: n * 2 })
  return defineNode({ id, inputs: number, outputs: number, timeoutMs: 30_000, exec })
}

async function observeFlowFile() {
  const loader = new FlowLoader()
  loader.register('Double', double)
  const nodes = ['a', 'b'].map((id) => ({ id, type: 'Double', params: {} }))
  const edges = [{ from: 'a', to: 'b', condition: 'default' }]
  const flow = await loader.loadFlow({ version: '2.0.0', nodes, edges })
  const backpack = new Backpack({ n: 3, bytes: new Uint8Array([1, 2]) })
  const eventStreamer = new EventStreamer()
  await flow.run(backpack, { eventStreamer })
  const restored = Backpack.fromJSON(JSON.stringify(backpack))
  return {
    n: restored.unpack('n'),
    bytes: [...restored.unpack('bytes')],
    writer: restored.lineage('n').nodeId,
    steps: eventStreamer.getEvents({ type: 'node_end' }).map(({ nodeId }) => nodeId),
    isDrawn: toMermaid(flow).startsWith('flowchart'),
  }
}

async function pauseAgent(env, store) {
  const model = modelFromEnv({ env })
  const flow = new Flow(new AgentNode({ id: 'agent', model, tools: [refund], prompt: 'Refund me.' }))
  const runner = new Runner({ store })
  const { runId, status, pending } = await runner.start(flow)
  const ended = await runner.resume(flow, runId, { answers: { [pending[0].id]: 'approved' } })
  return [status, ended.status, ended.memory.response]
}

async function serveRun() {
  const handler = createHandler({
    runner: new Runner({ store: memoryStore() }),
    flows: { double: defineFlow({ start: double({ id: 'double' }), inputs: number, outputs: number }) },
    authorize: () => ({ owner: 'test' }),
  })
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{ "n": 4 }' }
  const response = await handler(new Request('http://localhost/flows/double/runs?wait', init))
  return (await response.json()).output
}

/** `env` names a model server on loopback. */
export async function runPrograms(env, store = memoryStore()) {
  return {
    flowFile: await observeFlowFile(),
    agent: await pauseAgent(env, store),
    served: await serveRun(),
  }
}
