import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js'
import { z } from 'zod'

const server = new McpServer({ name: 'shop', version: '1.0.0' })
const text = (value) => ({ content: [{ type: 'text', text: value }] })
const readOnly = { readOnlyHint: true }
let waited = 0
let cancelled = 0

server.registerTool(
  'math.add',
  { description: 'Adds two numbers', inputSchema: { a: z.number(), b: z.number() }, annotations: readOnly },
  ({ a, b }) => text(String(a + b)),
)
server.registerTool(
  'stock',
  { description: 'Counts stock', outputSchema: { count: z.number() }, annotations: readOnly },
  () => ({
    ...text('{"count":3}'),
    structuredContent: { count: 3 },
  }),
)
server.registerTool('photo', { description: 'Takes a photo' }, () => ({
  content: [...text('A shelf').content, { type: 'image', data: 'AAAA', mimeType: 'image/png' }],
}))
server.registerTool('refund', { description: 'Refunds an order' }, () => {
  throw new Error('The till is closed')
})
server.registerTool('wait', { description: 'Waits until it is cancelled' }, ({ signal }) => {
  waited++
  signal.addEventListener('abort', () => cancelled++)
  return new Promise(() => {})
})
server.registerTool('waited', { description: 'Counts calls of wait' }, () => text(String(waited)))
server.registerTool('cancelled', { description: 'Counts cancelled calls' }, () => text(String(cancelled)))

await server.connect(new StdioServerTransport())
