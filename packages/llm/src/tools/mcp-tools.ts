import { checkOptions, didYouMean, isText, isTextList } from '@packflow/base'
import { PackflowError } from '@packflow/core'
import { z } from 'zod'
import { type JsonSchema, type ReadSchema, readSchema } from '../schema/read-schema'
import { isApprovalRule, type Tool } from './define-tool'

interface McpTool {
  name: string
  description?: string
  inputSchema: JsonSchema
  annotations?: { readOnlyHint?: boolean; destructiveHint?: boolean }
}

interface McpResult {
  content?: { type: string; text?: string; uri?: string; resource?: { text?: string } }[]
  structuredContent?: unknown
  isError?: boolean
}

/** The part of the official SDK's `Client` that is used. */
interface McpClient {
  listTools(params?: { cursor?: string }): Promise<{ tools: McpTool[]; nextCursor?: string }>
  callTool(
    params: { name: string; arguments?: Record<string, unknown> },
    resultSchema?: undefined,
    options?: { signal?: AbortSignal; timeout?: number },
  ): Promise<unknown>
}

export interface McpToolsOptions {
  /** The server's names of the tools to take. Default: all. */
  include?: readonly string[]
  /** Put before each name, to tell the tools of two servers apart. */
  prefix?: string
  /** For all the tools, or decided for each from what the server says of it. Default false. */
  needsApproval?: boolean | ((tool: McpTool) => boolean)
}

const MAX_NAME_LENGTH = 64
/** The SDK gives up after a minute unless told otherwise. The limit is the node's, through the signal. */
const LONGEST_TIMER_MS = 2 ** 31 - 1

/** The tools of a connected `Client` of `@modelcontextprotocol/sdk`. Closing it is left to the caller. */
export async function mcpTools(client: McpClient, options: McpToolsOptions = {}): Promise<Tool[]> {
  checkOptions('mcpTools', options, { include: isTextList, prefix: isText, needsApproval: isApprovalRule })
  const { include, prefix = '', needsApproval = false } = options
  const listed = await listAll(client)
  const names = listed.map(({ name }) => name)
  const missing = include?.find((name) => !names.includes(name))
  if (missing !== undefined) {
    const hint = didYouMean(missing, names) || ` It has: ${names.join(', ')}.`
    throw new PackflowError('UNKNOWN_TOOL', `The MCP server has no tool "${missing}".${hint}`)
  }
  return listed
    .filter(({ name }) => include?.includes(name) ?? true)
    .map((tool) => ({
      // MCP allows names that providers refuse.
      name: `${prefix}${tool.name}`.replace(/[^\w-]/g, '_').slice(0, MAX_NAME_LENGTH),
      description: tool.description ?? tool.name,
      ...readInputSchema(tool),
      needsApproval: typeof needsApproval === 'function' ? needsApproval(tool) : needsApproval,
      async execute(input, { signal }) {
        const call = { name: tool.name, arguments: input as Record<string, unknown> }
        const result = await client.callTool(call, undefined, { signal, timeout: LONGEST_TIMER_MS })
        return readResult(tool.name, result as McpResult)
      },
    }))
}

async function listAll(client: McpClient): Promise<McpTool[]> {
  const tools: McpTool[] = []
  let cursor: string | undefined
  do {
    const page = await client.listTools({ cursor })
    tools.push(...page.tools)
    cursor = page.nextCursor
  } while (cursor)
  return tools
}

function readInputSchema({ name, inputSchema }: McpTool): ReadSchema {
  try {
    return readSchema(`Tool "${name}"`, inputSchema)
  } catch {
    // The server checks the arguments too, so a schema that is beyond Zod need not cost the tool.
    return { validator: z.looseObject({}), jsonSchema: inputSchema }
  }
}

function readResult(name: string, { content = [], structuredContent, isError }: McpResult): unknown {
  const text = content
    .map((part) => part.text ?? part.resource?.text ?? part.uri ?? `[${part.type} left out]`)
    .join('\n')
  if (isError)
    throw new PackflowError('MCP_TOOL_FAILED', text || `The tool "${name}" failed, and gave no reason.`)
  return structuredContent ?? text
}
