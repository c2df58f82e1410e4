import { isEqual } from '@packflow/base'
import { PackflowError } from '@packflow/core'
import { detectMediaType } from '../messages/attachments'
import { toText } from '../messages/to-text'

interface Block {
  type: string
  text?: string
  uri?: string
  data?: string
  resource?: { text?: string; blob?: string }
}

interface McpResult {
  content?: Block[]
  structuredContent?: unknown
  isError?: boolean
}

export interface McpOutput {
  /** What the application gets: the structured content if there is any, and otherwise the text. */
  output: unknown
  /** A `ToolResultOutput` of the AI SDK, where the model must get more than `output`. */
  forModel?: object
}

/** Throws if the server says that the call failed. */
export function readMcpResult(name: string, result: unknown): McpOutput {
  const { content = [], structuredContent, isError } = result as McpResult
  const isStructured = structuredContent !== undefined && structuredContent !== null
  // A server should repeat its structured content as text, for older clients. The model needs it only once.
  const blocks = content.filter(({ text }) => !isStructured || !isJsonOf(structuredContent, text))
  const files: object[] = []
  const lines = blocks.map(({ type, text, uri, data, resource }) => {
    const base64 = data ?? resource?.blob
    const mediaType = !isError && base64 && detectMediaType(base64)
    if (!mediaType) return text ?? resource?.text ?? uri ?? `[${type} left out]`
    return `[Attachment ${files.push({ type: 'file-data', data: base64, mediaType })}: ${mediaType}]`
  })
  const text = (isStructured ? [...lines, toText(structuredContent)] : lines).join('\n')
  if (isError)
    throw new PackflowError('MCP_TOOL_FAILED', text || `The tool "${name}" failed, and gave no reason.`)
  const output = isStructured ? structuredContent : text
  if (files.length > 0)
    return { output, forModel: { type: 'content', value: [{ type: 'text', text }, ...files] } }
  return isStructured && lines.length > 0 ? { output, forModel: { type: 'text', value: text } } : { output }
}

function isJsonOf(value: unknown, text: string | undefined): boolean {
  try {
    return text === value || isEqual(JSON.parse(text ?? ''), value)
  } catch {
    return false
  }
}
