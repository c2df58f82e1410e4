import type { Server } from '@modelcontextprotocol/sdk/server/index.js'
import type { RequestId } from '@modelcontextprotocol/sdk/types.js'
import type { OwnRuns } from '../runs/own-runs'
import { callTool } from './call-tool'
import { ANSWER_TOOL, listTools } from './list-tools'
import { loadSdk } from './load-sdk'

/** The calls under way, by session and request. Over HTTP, a cancellation comes in a request of its own. */
export type OpenCalls = Map<string, AbortController>

/**
 * An MCP server for one owner. Over HTTP, each server handles one request, and `session` identifies the
 * client. Other transports have one client, and no `session`.
 */
export async function createMcpServer(runs: OwnRuns, calls: OpenCalls, session?: string): Promise<Server> {
  const { Server, types } = await loadSdk()
  const { flows } = runs.server
  const server = new Server({ name: 'packflow', version: '1' }, { capabilities: { tools: {} } })
  const keyOf = (requestId: RequestId | undefined): string =>
    JSON.stringify([runs.prefix, session, requestId])

  server.setRequestHandler(types.ListToolsRequestSchema, async () => ({
    tools: await listTools(runs.server),
  }))

  // This replaces the SDK's handler, whose signal cannot tell a cancellation from a lost connection.
  server.setNotificationHandler(types.CancelledNotificationSchema, ({ params }) => {
    calls.get(keyOf(params.requestId))?.abort()
  })

  server.setRequestHandler(types.CallToolRequestSchema, async ({ params }, extra) => {
    const { name, arguments: input = {}, _meta: { progressToken } = {} } = params
    if (!flows.all.some((served) => served.name === name) && name !== ANSWER_TOOL)
      throw new types.McpError(types.ErrorCode.InvalidParams, `There is no tool "${name}".`)
    const cancellation = new AbortController()
    const cancelled = cancellation.signal
    let progress = 0
    const onProgress = (message: string): void => {
      if (progressToken === undefined || cancelled.aborted) return
      const notice = { progressToken, progress: ++progress, message }
      // The client may have gone, which does not stop the run.
      extra.sendNotification({ method: 'notifications/progress', params: notice }).catch(() => {})
    }
    calls.set(keyOf(extra.requestId), cancellation)
    try {
      const result = await callTool(runs, { name, input, cancelled, abandoned: extra.signal, onProgress })
      if (!cancelled.aborted) return result
    } finally {
      calls.delete(keyOf(extra.requestId))
    }
    // The protocol wants no response to a cancelled call.
    if (session !== undefined) await server.close()
    return new Promise<never>(() => {})
  })
  return server
}
