// A second run pays only for the model calls that have changed, and pauses when its budget is spent.
import { memoryStore, Runner } from '@packflow/durable'
import { callModel } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { BatchNode, Flow, type Memory } from 'packflow'

// For a real model, use `modelFromEnv()` or any model of the AI SDK.
const model = scriptedModel(() => 'A summary')

class Summarize extends BatchNode {
  override prep(memory: Memory) {
    return memory.chapters
  }

  override exec(chapter: string) {
    return callModel(this, { model, messages: [{ role: 'user', content: `Summarize: ${chapter}` }] })
  }
}

const flow = new Flow(new Summarize({ id: 'summarize' }))
const runner = new Runner({ store: memoryStore() })

const first = await runner.start(flow, { chapters: ['Tides', 'Winds', 'Stars'] })
console.log(`First run: ${first.usage?.calls} calls`)

// Two chapters are new, and the budget allows one call. Reused calls are free.
const chapters = ['Tides', 'Winds', 'Stars', 'Knots', 'Charts']
const second = await runner.start(flow, { chapters }, { reuse: first.runId, budget: { calls: 1 } })
console.log(`Second run: ${second.status} after ${second.usage?.calls} call`)

const { status, usage } = await runner.resume(flow, second.runId, { budget: { calls: 10 } })
console.log(`With a larger budget: ${status}, ${usage?.calls} calls made and ${usage?.reusedCalls} reused`)

// Output:
// First run: 3 calls
// Second run: paused after 1 call
// With a larger budget: completed, 2 calls made and 3 reused
