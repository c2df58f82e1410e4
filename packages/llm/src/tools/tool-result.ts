import type { ToolCall, ToolMessage } from '../messages/message'
import { toText } from '../messages/to-text'
import type { Caller } from '../model/caller'

/** How a call ended. `output` is what the tool returned, as JSON holds it. */
export type ToolResult = {
  id: string
  name: string
  /**
   * Present if the model gets something other than the text of `output`. It holds the fields of the tool message
   * that differ.
   */
  forModel?: Partial<Pick<ToolMessage, 'content' | 'attachments' | 'parts' | 'isError' | 'outputType'>>
} & ({ output: unknown; error?: undefined } | { error: string; output?: undefined })

/** The payload of a `tool_call` event. A call has one as each attempt starts, and one when it ends. */
export interface ToolCallPayload extends Pick<ToolCall, 'id' | 'name' | 'input'> {
  status: 'started' | 'completed' | 'failed' | 'denied'
  output?: unknown
  error?: string
}

export function report(
  node: Caller,
  { id, name, input }: ToolCall,
  outcome: Omit<ToolCallPayload, keyof ToolCall>,
): void {
  node.emit('tool_call', { id, name, input, ...outcome } satisfies ToolCallPayload)
}

/** Ends a call that did not succeed, with the words that the model will get. */
export function refuse(node: Caller, call: ToolCall, status: 'failed' | 'denied', error: string): ToolResult {
  report(node, call, { status, error })
  return { id: call.id, name: call.name, error }
}

export function toToolMessage({ id, name, output, error, forModel }: ToolResult): ToolMessage {
  const message = { role: 'tool', toolCallId: id, toolName: name } as const
  if (error !== undefined) return { ...message, content: `Error: ${error}`, isError: true }
  return { ...message, content: toText(output), ...forModel }
}
