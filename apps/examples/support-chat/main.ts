import { fileURLToPath } from 'node:url'
import { serve } from '@hono/node-server'
import { serveStatic } from '@hono/node-server/serve-static'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { AgentNode, defineTool } from '@packflow/llm'
import { createHandler } from '@packflow/server'
import { Hono } from 'hono'
import { Flow } from 'packflow'
import { z } from 'zod'
import { model } from './model'
import { authorize, shop } from './shop'

const findOrder = defineTool({
  name: 'findOrder',
  description: "Looks up one of the customer's orders",
  inputSchema: z.object({ order: z.string() }),
  execute: ({ order }, { context, params }) => context.shop.find(params.customer, order),
})
const refund = defineTool({
  name: 'refund',
  description: 'Refunds an order in full',
  inputSchema: z.object({ order: z.string() }),
  needsApproval: true,
  execute: ({ order }, { context, params }) => context.shop.refund(params.customer, order),
})
const systemPrompt = "You answer for a tea shop. Be brief, and don't use Markdown."
const support = new Flow(new AgentNode({ llmClient: model, systemPrompt, tools: [findOrder, refund] }))

const runner = new Runner({ store: sqliteStore('support-chat.db') })
runner.work({ support }, { context: { shop } }) // Finishes the replies that a crash has cut off.

const app = new Hono()
  .mount('/api', createHandler({ runner, flows: { support }, context: { shop }, authorize }))
  .get('/model', (c) => c.json({ name: model.modelId }))
  .use(serveStatic({ root: fileURLToPath(new URL('page', import.meta.url)) }))
const address = { hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }
serve({ ...address, fetch: app.fetch }, ({ port }) => console.log(`Open http://127.0.0.1:${port}`))
