// A durable run pauses at a question, and holds no process while it waits for the answer.
import { memoryStore, Runner } from '@packflow/durable'
import { ChatNode } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { AskNode, defineNode, Flow, type Memory } from 'packflow'
import { z } from 'zod'

// For a real model, use `modelFromEnv()` or any model of the AI SDK.
const model = scriptedModel(['A tent for all seasons', 'Light. Dry. Yours.'])

class Review extends AskNode {
  static override answer = z.enum(['approved', 'rejected'])

  override prep(memory: Memory) {
    return `Publish "${memory.slogan}"?`
  }
}

const draft = new ChatNode({ id: 'draft', model, prompt: 'A slogan for {{product}}', outputKey: 'slogan' })
const publish = defineNode({
  id: 'publish',
  inputs: { slogan: z.string() },
  exec: ({ slogan }) => console.log(`Published: ${slogan}`),
})

// The answer picks the edge.
draft
  .next(new Review({ id: 'review' }))
  .on('rejected', draft)
  .on('approved', publish)
const flow = new Flow(draft)

// With `sqliteStore` or `postgresStore`, another process can give the answers, even days later.
const runner = new Runner({ store: memoryStore() })
let run = await runner.start(flow, { product: 'a tent' })

for (const answer of ['rejected', 'approved']) {
  const [waiting] = run.pending
  if (!waiting) break
  console.log(`The run is ${run.status}: ${waiting.question} ${answer}`)
  run = await runner.resume(flow, run.runId, { answers: { [waiting.id]: answer } })
}
console.log(`The run is ${run.status}.`)

// Output:
// The run is paused: Publish "A tent for all seasons"? rejected
// The run is paused: Publish "Light. Dry. Yours."? approved
// Published: Light. Dry. Yours.
// The run is completed.
