import type { JsonSchema } from '../schema/read-schema'

export interface McpTool {
  name: string
  description?: string
  inputSchema: JsonSchema
  annotations?: { readOnlyHint?: boolean; destructiveHint?: boolean }
}

interface McpCall {
  name: string
  arguments?: Record<string, unknown>
}

interface McpCallOptions {
  signal?: AbortSignal
  timeout?: number
}

interface McpClientV1 {
  listTools(params?: { cursor?: string }): Promise<{ tools: McpTool[]; nextCursor?: string }>
  callTool(params: McpCall, resultSchema?: undefined, options?: McpCallOptions): Promise<unknown>
}

interface McpClientV2 extends Pick<McpClientV1, 'listTools'> {
  /** Only version 2 has this method, which is how the two are told apart. */
  getProtocolEra(): unknown
  callTool(params: McpCall, options?: McpCallOptions): Promise<unknown>
}

/** The part of the official SDK's `Client` that is used. */
export type McpClient = McpClientV1 | McpClientV2

/** The SDK gives up after a minute unless told otherwise. The limit is the node's, through the signal. */
const LONGEST_TIMER_MS = 2 ** 31 - 1
const INVALID_PARAMS = -32602

export function callMcpTool(client: McpClient, call: McpCall, signal: AbortSignal): Promise<unknown> {
  const options = { signal, timeout: LONGEST_TIMER_MS }
  return 'getProtocolEra' in client
    ? client.callTool(call, options)
    : client.callTool(call, undefined, options)
}

/** Reads every page. Only a missing cursor ends the list: an empty one is a cursor like any other. */
export async function listMcpTools(client: McpClient): Promise<McpTool[]> {
  const tools = new Map<string, McpTool>()
  const followed = new Set<string | undefined>()
  let cursor: string | undefined
  while (true) {
    const page = await readPage(client, cursor)
    const knownBefore = tools.size
    for (const tool of page.tools) tools.set(tool.name, tool)
    followed.add(cursor)
    cursor = page.nextCursor ?? undefined
    const isGoingInCircles = followed.has(cursor) && tools.size === knownBefore
    if (cursor === undefined || isGoingInCircles) return [...tools.values()]
  }
}

async function readPage(client: McpClient, cursor: string | undefined): ReturnType<McpClient['listTools']> {
  try {
    return await client.listTools({ cursor })
  } catch (error) {
    // Against the specification, a server may end its list with an empty cursor, and then refuse that cursor.
    if (cursor === '' && (error as { code?: unknown })?.code === INVALID_PARAMS) return { tools: [] }
    throw error
  }
}
