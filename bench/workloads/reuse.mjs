// A batch of model calls that takes all but one of its replies from an earlier run, whose items were in reverse order.
import { memoryStore, Runner } from '../../packages/durable/dist/index.js'
import { BatchNode, Flow, makeCall } from '../../packages/packflow/dist/index.js'
import { expectCount } from './scratch.mjs'

class Summarize extends BatchNode {
  prep(memory) {
    return memory.docs
  }
  exec(doc) {
    const request = { messages: [{ role: 'user', content: `Summarize: ${doc}` }] }
    return makeCall(this, { kind: 'model', name: 'instant', request, perform: async () => `About ${doc}` })
  }
}

export async function match(size) {
  const flow = new Flow(new Summarize())
  const runner = new Runner({ store: memoryStore() })
  const docs = Array.from({ length: size }, (_, index) => `document ${index}`)
  const earlier = await runner.start(flow, { docs })
  return async () => {
    const input = { docs: ['a new document', ...docs.toReversed()] }
    const { runId, usage } = await runner.start(flow, input, { reuse: earlier.runId })
    await runner.delete(runId)
    expectCount(usage.calls, 1)
    return usage.reusedCalls
  }
}
