// The model's answer must fit a schema. An answer that does not is sent back to it, with the problem.
import { StructuredNode } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { z } from 'zod'

// The first reply has text where a number belongs. For a real model, use `modelFromEnv()`.
const model = scriptedModel([
  '{ "item": "kettle", "quantity": "two" }',
  'Sorry, here it is: { "item": "kettle", "quantity": 2 }',
])

const readOrder = new StructuredNode({
  model,
  prompt: 'What does this email order? {{email}}',
  schema: z.object({ item: z.string(), quantity: z.int().positive() }),
  // A rule that the schema does not hold. Returning text refuses the answer.
  check: ({ item }) => ['kettle', 'toaster'].includes(item) || `We sell no ${item}.`,
  outputKey: 'order',
  maxRetries: 3,
  wait: 0,
})

const memory = { email: 'Please send two of your kettles.', order: undefined }
await readOrder.run(memory)

console.log(memory.order)
console.log(`It took ${model.requests.length} requests.`)

// Output:
// { item: 'kettle', quantity: 2 }
// It took 2 requests.
