import { asSchema, type Schema } from '@ai-sdk/provider-utils'
import { type AnyRecord, isObject, isPlainObject, type OptionRule, PackflowError } from '@packflow/base'
import type { StandardSchema } from '@packflow/contracts'
import { toModelMessages } from '../messages/to-model-messages'
import type { JsonSchema } from '../schema/read-schema'
import { type CallDetails, isTool, isToolName, type Tool, type ToolContext } from './define-tool'

type Hook = (...parameters: unknown[]) => unknown

/** What `tool()` of any version of the AI SDK makes. */
export interface SdkTool {
  inputSchema: unknown
}

/** Tools from `defineTool`, `flowTool` and `mcpTools`, or the AI SDK's tools by name. A record may hold both kinds. */
export type Tools = readonly Tool[] | Readonly<Record<string, Tool | SdkTool>>

type SdkFields = Partial<
  Record<'execute' | 'toModelOutput' | 'onInputStart' | 'onInputDelta' | 'onInputAvailable', Hook>
> &
  AnyRecord

export function isAnyTool(value: unknown): value is Tool | SdkTool {
  return isTool(value) || (isPlainObject(value) && 'inputSchema' in value)
}

export const isTools: OptionRule = [
  (tools) =>
    Array.isArray(tools)
      ? tools.every(isTool)
      : isPlainObject(tools) && Object.values(tools).every(isAnyTool),
  "an array of tools from defineTool(), flowTool() or mcpTools(), or a record of the AI SDK's tools",
]

/** In a record, a tool goes by its key. */
export function listTools(tools: Tools): readonly Tool[] {
  if (Array.isArray(tools)) return tools
  return Object.entries(tools).map(([name, tool]) => {
    if (!isToolName[0](name)) refuse(name, `must have a name of ${isToolName[1]}`)
    return isTool(tool) ? { ...tool, name } : fromSdkTool(name, tool as unknown as SdkFields)
  })
}

function fromSdkTool(name: string, tool: SdkFields): Tool {
  const { type, description = '', needsApproval = false, execute, toModelOutput } = tool
  const isProviders = type === 'provider' || type === 'provider-defined'
  const sent = isProviders ? ['id', 'args'] : ['strict', 'inputExamples', 'providerOptions']
  const schema = asSchema(tool.inputSchema as Schema)
  if (typeof description !== 'string') refuse(name, 'has a function for its description. Give it text')
  if (tool.deferLoading)
    refuse(name, 'has deferLoading, but Packflow offers every tool in each turn. Remove it')
  if ('then' in schema.jsonSchema) refuse(name, 'has a JSON Schema that is a promise. Await it first')
  return {
    name,
    description,
    jsonSchema: isProviders ? {} : (schema.jsonSchema as JsonSchema),
    validator: toValidator(schema),
    sdk: Object.fromEntries(
      sent.flatMap((field) => (tool[field] === undefined ? [] : [[field, tool[field]]])),
    ),
    isDeclarationOnly: !execute && !isProviders,
    needsApproval:
      typeof needsApproval === 'function'
        ? (input, call) => needsApproval(input, toOptions(call))
        : !!needsApproval,
    async execute(input, call) {
      if (!execute) throw new Error(`The tool "${name}" cannot be run here.`)
      const options = toOptions(call)
      await tool.onInputStart?.(options)
      await tool.onInputDelta?.({ ...options, inputTextDelta: JSON.stringify(input) })
      await tool.onInputAvailable?.({ ...options, input })
      return execute.call(tool, input, options)
    },
    ...(toModelOutput && { toModelOutput: toModelOutput as Tool['toModelOutput'] }),
  }
}

/** The second argument of an AI SDK tool's functions. Version 7 renamed `experimental_context`. */
function toOptions({
  toolCallId,
  messages = [],
  signal,
  context,
}: CallDetails & Partial<ToolContext> = {}): AnyRecord {
  return {
    toolCallId,
    // A getter, because few tools read the messages, and converting them takes longer with each turn.
    get messages() {
      return toModelMessages(messages)
    },
    abortSignal: signal,
    context,
    experimental_context: context,
  }
}

function toValidator(schema: Schema): StandardSchema {
  async function validate(value: unknown) {
    // A JSON Schema has no validator, but arguments that were left as text must still not reach the tool.
    if (!schema.validate) return isObject(value) ? { value } : { issues: [{ message: 'Not a JSON object' }] }
    const result = await schema.validate(value)
    if (result.success) return { value: result.value }
    const { issues } = result.error as { issues?: { message: string }[] }
    return { issues: isObject(issues) ? issues : [{ message: result.error.message }] }
  }
  return { '~standard': { version: 1, vendor: 'ai', validate } }
}

function refuse(name: string, problem: string): never {
  throw new PackflowError('INVALID_OPTION', `Tool "${name}" ${problem}.`)
}
