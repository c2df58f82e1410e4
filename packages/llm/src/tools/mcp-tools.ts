import { checkOptions, didYouMean, isObject, isText, isTextList } from '@packflow/base'
import type { StandardSchema } from '@packflow/contracts'
import { PackflowError } from '@packflow/core'
import { z } from 'zod'
import { TextHash } from '../messages/text-hash'
import { readSchema } from '../schema/read-schema'
import { isApprovalRule, type Tool } from './define-tool'
import { callMcpTool, listMcpTools, type McpClient, type McpTool } from './mcp-client'
import { type McpOutput, readMcpResult } from './mcp-result'

export interface McpToolsOptions {
  /** The server's names of the tools to take. Default: all. */
  include?: readonly string[]
  /** Put before each name, to tell the tools of two servers apart. */
  prefix?: string
  /** For all the tools, or decided for each from what the server says of it. Default false. */
  needsApproval?: boolean | ((tool: McpTool) => boolean)
}

const MAX_NAME_LENGTH = 64

/**
 * The tools of a connected `Client` of the official SDK: `@modelcontextprotocol/sdk` or, from version 2,
 * `@modelcontextprotocol/client`. Closing it is left to the caller.
 *
 * @example
 * ```ts
 * import { Client } from '@modelcontextprotocol/sdk/client/index.js'
 * import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'
 * import { AgentNode, mcpTools } from '@packflow/llm'
 *
 * const client = new Client({ name: 'my-app', version: '1.0.0' })
 * await client.connect(new StdioClientTransport({ command: 'node', args: ['shop-server.js'] }))
 * const agent = new AgentNode({ tools: await mcpTools(client, { prefix: 'shop_' }) })
 * ```
 */
export async function mcpTools(client: McpClient, options: McpToolsOptions = {}): Promise<Tool[]> {
  checkOptions('mcpTools', options, { include: isTextList, prefix: isText, needsApproval: isApprovalRule })
  const { include, prefix = '', needsApproval = false } = options
  const listed = await listMcpTools(client)
  const names = listed.map(({ name }) => name)
  const missing = include?.find((name) => !names.includes(name))
  if (missing !== undefined) {
    const hint = didYouMean(missing, names) || ` It has: ${names.join(', ')}.`
    throw new PackflowError('UNKNOWN_TOOL', `The MCP server has no tool "${missing}".${hint}`)
  }
  const taken = listed.filter(({ name }) => include?.includes(name) ?? true)
  const safeNames = toSafeNames(taken.map(({ name }) => prefix + name))
  return taken.map((tool, index) => ({
    name: safeNames[index] as string,
    description: tool.description ?? tool.name,
    jsonSchema: tool.inputSchema,
    validator: validatorOf(tool),
    needsApproval: typeof needsApproval === 'function' ? needsApproval(tool) : needsApproval,
    ...callerOf(client, tool.name),
  }))
}

function callerOf(client: McpClient, name: string): Pick<Tool, 'execute' | 'toModelOutput'> {
  // Each call has its own object of arguments, by which `toModelOutput` finds the rest of its result.
  const results = new WeakMap<object, McpOutput>()
  return {
    async execute(input, { signal }) {
      const call = { name, arguments: input as Record<string, unknown> }
      const result = readMcpResult(name, await callMcpTool(client, call, signal))
      if (isObject(input)) results.set(input, result)
      return result.output
    },
    toModelOutput({ input, output }) {
      const result = results.get(input as object)
      // If a wrapper of `execute` has replaced the output, the model gets only that.
      return result?.output === output ? result?.forModel : undefined
    },
  }
}

/**
 * MCP allows names that providers refuse. If two names would become the same, each changed one ends in a hash of
 * its old name.
 */
function toSafeNames(names: string[]): string[] {
  const safe = names.map((name) => name.replace(/[^\w-]/g, '_').slice(0, MAX_NAME_LENGTH))
  return safe.map((name, index) => {
    if (name === names[index] || safe.indexOf(name) === safe.lastIndexOf(name)) return name
    const [hash] = new TextHash()
      .add(names[index] as string)
      .digest()
      .split('-')
    const suffix = `_${hash}`
    return name.slice(0, MAX_NAME_LENGTH - suffix.length) + suffix
  })
}

/** Checks the arguments, but passes them on as the model wrote them. A default is the server's to apply. */
function validatorOf(tool: McpTool): StandardSchema {
  const checker = checkerOf(tool)['~standard']
  return {
    '~standard': {
      version: 1,
      vendor: 'packflow',
      async validate(input) {
        const result = await checker.validate(input)
        return result.issues ? result : { value: { ...(input as object) } }
      },
    },
  }
}

/** If Zod cannot follow the schema, the tool is still offered, because the server checks the arguments too. */
function checkerOf({ name, inputSchema }: McpTool): StandardSchema {
  try {
    return readSchema(`Tool "${name}"`, inputSchema).validator
  } catch {
    return z.looseObject({})
  }
}
