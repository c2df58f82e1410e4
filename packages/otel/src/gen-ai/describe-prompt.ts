import { Encoder, type Json } from '@packflow/base/internal'

interface Message {
  role: string
  content?: unknown
  toolCallId?: unknown
  toolCalls?: unknown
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

function partsOf({ role, content, toolCallId, toolCalls }: Message): object[] {
  const text = asText(content)
  if (role === 'tool') return [{ type: 'tool_call_response', id: toolCallId, response: text }]
  const calls = (Array.isArray(toolCalls) ? toolCalls : []).map((call) => ({
    type: 'tool_call',
    id: call?.id,
    name: call?.name,
    arguments: asText(call?.input),
  }))
  return text === '' && calls.length > 0 ? calls : [{ type: 'text', content: text }, ...calls]
}

function asText(value: unknown): string {
  if (typeof value === 'string') return value
  const encoded: Json[] = []
  new Encoder({ references: false }).write(encoded, 0, value ?? null)
  return JSON.stringify(encoded[0])
}
