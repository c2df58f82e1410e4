import { Flow } from '@packflow/core'
import { AgentNode, defineTool, modelFromEnv } from '@packflow/llm'
import { onTestFinished } from 'vitest'
import { z } from 'zod'
import { startModelServer } from '../../../llm/src/test-support/model-server'

/** A model on a loopback server that refuses what the provider refuses, and the requests that it has had. */
export async function strictModel(script, protocol = 'anthropic') {
  const server = await startModelServer(script)
  onTestFinished(() => server.close())
  const said = (index) => server.requests.at(index).messages.map(({ role, content }) => `${role}: ${content}`)
  return { model: modelFromEnv({ env: server.env(protocol) }), requests: server.requests, said }
}

export function shopTools() {
  const refunds = []
  const inputSchema = z.object({ order: z.string() })
  const lookUp = defineTool({
    name: 'lookUp',
    description: 'Finds an order',
    inputSchema,
    execute({ order }, { context, params }) {
      if (order === 'broken') throw new Error('db-7.internal refused the connection')
      return { order, shop: context.shop, user: params.userId }
    },
  })
  const refund = defineTool({
    name: 'refund',
    description: 'Refunds an order',
    inputSchema,
    needsApproval: true,
    execute: ({ order }) => ({ refunded: refunds.push(order) }),
  })
  return { refunds, tools: [lookUp, refund] }
}

export async function supportFlow(script, protocol?) {
  const { model, ...seen } = await strictModel(script, protocol)
  const { tools, refunds } = shopTools()
  const agent = () =>
    new AgentNode({ id: 'agent', llmClient: model, tools, systemPrompt: 'House rules', wait: 0 })
  return { support: new Flow(agent()), agent, refunds, ...seen }
}

export const calls = (...given) => ({ toolCalls: given.map(([name, order]) => ({ name, input: { order } })) })
