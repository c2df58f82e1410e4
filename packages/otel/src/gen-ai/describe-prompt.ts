import { Encoder, type Json } from '@packflow/base/internal'

interface Message {
  role: string
  content?: unknown
  toolCallId?: unknown
  toolCalls?: unknown
  attachments?: unknown
}

/** The `messages` of a prep result as the JSON of `gen_ai.input.messages`. Undefined if it has none. */
export function describePrompt(prepResult: unknown): string | undefined {
  const { messages } = Object(prepResult) as { messages?: unknown }
  if (!Array.isArray(messages) || !messages.every(isMessage)) return undefined
  return JSON.stringify(messages.map((message) => ({ role: message.role, parts: partsOf(message) })))
}

function isMessage(value: unknown): value is Message {
  return typeof Object(value).role === 'string'
}

function partsOf({ role, content, toolCallId, toolCalls, attachments }: Message): object[] {
  const text = asText(content)
  // A file would make the attribute too large for a collector, so only its type is recorded.
  const files = listOf(attachments).map((file) => ({ type: 'attachment', mime_type: file?.mediaType }))
  if (role === 'tool') return [{ type: 'tool_call_response', id: toolCallId, response: text }, ...files]
  const calls = listOf(toolCalls).map((call) => ({
    type: 'tool_call',
    id: call?.id,
    name: call?.name,
    arguments: asText(call?.input),
  }))
  const others = [...files, ...calls]
  return text === '' && others.length > 0 ? others : [{ type: 'text', content: text }, ...others]
}

function listOf(value: unknown): (Record<string, unknown> | undefined)[] {
  return Array.isArray(value) ? value : []
}

export function asText(value: unknown): string {
  if (typeof value === 'string') return value
  const encoded: Json[] = []
  new Encoder({ references: false }).write(encoded, 0, value ?? null)
  return JSON.stringify(encoded[0])
}
