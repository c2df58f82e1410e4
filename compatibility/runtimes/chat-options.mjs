// The handler's options for each mounting example in docs/serving.md.
import { Flow } from '@packflow/core'
import { Runner } from '@packflow/durable'
import { AgentNode, defineTool, modelFromEnv } from '@packflow/llm'
import { z } from 'zod'

export const refund = defineTool({
  name: 'refund',
  description: 'Refunds an amount',
  inputSchema: z.object({ amount: z.number() }),
  needsApproval: true,
  execute: ({ amount }) => ({ refunded: amount }),
})

/** `env` names a model server on loopback. */
export function chatOptions(env, store) {
  return {
    runner: new Runner({ store }),
    flows: {
      support: new Flow(new AgentNode({ id: 'agent', model: modelFromEnv({ env }), tools: [refund] })),
    },
    authorize: ({ headers }) => headers.has('x-user') && { owner: headers.get('x-user') },
    maxBodyBytes: 50_000,
  }
}
