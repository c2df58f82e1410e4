// An agent calls tools until it has an answer. A large refund needs a person's approval.
import { AgentNode, defineTool } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { Flow } from 'packflow'
import { z } from 'zod'

const findOrder = defineTool({
  name: 'findOrder',
  description: 'Gives the item and the price of an order',
  inputSchema: z.object({ orderId: z.int() }),
  execute: ({ orderId }) => {
    console.log(`Looking up order ${orderId}`)
    return { item: 'kettle', euros: 80 }
  },
})

const refund = defineTool({
  name: 'refund',
  description: 'Refunds an amount in euros',
  inputSchema: z.object({ euros: z.number().positive() }),
  needsApproval: ({ euros }) => euros > 50,
  execute: ({ euros }) => {
    console.log(`Refunding ${euros} euros`)
    return 'Paid'
  },
})

// For a real model, use `modelFromEnv()` or any model of the AI SDK.
const model = scriptedModel([
  { toolCalls: [{ name: 'findOrder', input: { orderId: 7 } }] },
  { toolCalls: [{ name: 'refund', input: { euros: 80 } }] },
  'I have refunded 80 euros for your kettle.',
])

const flow = new Flow(new AgentNode({ model, tools: [findOrder, refund], prompt: '{{request}}' }))

const memory = { request: 'The kettle of order 7 leaks.', response: '' }
await flow.run(memory, {
  onAsk: () => {
    console.log('Approving the call')
    return 'approved'
  },
})
console.log(memory.response)

// Output:
// Looking up order 7
// Approving the call
// Refunding 80 euros
// I have refunded 80 euros for your kettle.
