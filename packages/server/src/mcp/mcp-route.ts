import { Hono } from 'hono'
import type { RouteEnv } from '../http/route-env'
import { randomId } from '../runs/run-ids'
import { loadSdk } from './load-sdk'
import { createMcpServer, type OpenCalls } from './mcp-server'

/** MCP's Streamable HTTP transport. Each request gets a server of its own, so any process can take any request. */
export function mcpRoute(): Hono<RouteEnv> {
  const calls: OpenCalls = new Map()
  const app = new Hono<RouteEnv>()

  app.post('/mcp', async (c) => {
    const { HttpTransport } = await loadSdk()
    const parsedBody = (await c.var.readBody()) ?? null
    // Nothing is kept for a session. Its id only lets a cancellation find its call.
    const given = c.req.header('Mcp-Session-Id')
    const session = given ?? randomId()
    const server = await createMcpServer(c.var.runs, calls, session)
    const transport = new HttpTransport()
    await server.connect(transport)
    c.req.raw.signal.addEventListener('abort', () => server.close())
    const response = await transport.handleRequest(c.req.raw, { parsedBody })
    if (given === undefined) response.headers.set('Mcp-Session-Id', session)
    return response
  })

  // The protocol asks for a 405 from a server that sends no messages of its own and keeps no sessions.
  app.on(['GET', 'DELETE'], '/mcp', (c) => c.body(null, 405, { Allow: 'POST' }))
  return app
}
