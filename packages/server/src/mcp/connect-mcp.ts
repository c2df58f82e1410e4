import { checkOptions } from '@packflow/base'
import { CALLER_RULES, type Caller, SERVE_RULES, type ServeOptions } from '../options'
import { Runs } from '../runs/runs'
import { createMcpServer } from './mcp-server'

/** A transport of the MCP SDK. Its own type is not named, so that these types compile without the SDK. */
interface McpTransport {
  start(): Promise<void>
  close(): Promise<void>
}

/**
 * Serves flows as MCP tools to the one client at the other end of a transport. Over HTTP, use `createHandler`.
 *
 * @example
 * ```ts
 * import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js'
 * import { memoryStore, Runner } from '@packflow/durable'
 * import { ChatNode } from '@packflow/llm'
 * import { connectMcp } from '@packflow/server'
 * import { Flow } from 'packflow'
 *
 * await connectMcp(new StdioServerTransport(), {
 *   runner: new Runner({ store: memoryStore() }),
 *   flows: { ask: { flow: new Flow(new ChatNode()), description: 'Answers a question' } },
 *   owner: 'local',
 * })
 * ```
 */
export async function connectMcp(
  transport: McpTransport,
  options: ServeOptions & Pick<Caller, 'owner' | 'params'>,
): Promise<{ close(): Promise<void> }> {
  const { runner = null, flows = null, owner = null } = options ?? {}
  checkOptions('connectMcp', { ...options, runner, flows, owner }, { ...CALLER_RULES, ...SERVE_RULES })
  const runs = await new Runs(options).of({ owner: options.owner, params: options.params })
  const server = await createMcpServer(runs, new Map())
  await server.connect(transport as Parameters<typeof server.connect>[0])
  return { close: () => server.close() }
}
