import type { AssistantMessage, Message } from '../messages/message'

const CLAUDE_PROVIDER = /anthropic|bedrock/

export function servesClaude(provider: string | undefined): boolean {
  return CLAUDE_PROVIDER.test(provider ?? '')
}

/** If another provider wrote a reply, keeps only what every provider can read: its answer, files and calls. */
export function dropForeignData(messages: Message[], findProvider: () => string | undefined): Message[] {
  const hasOddIds = needsNewIds(messages)
  if (!hasOddIds && !messages.some((message) => message.role === 'assistant' && message.origin))
    return messages
  const provider = findProvider()
  if (provider === undefined) return messages
  const own = messages.map((message) =>
    message.role === 'assistant' && message.origin && message.origin.provider !== provider
      ? withoutProviderData(message)
      : message,
  )
  return hasOddIds && servesClaude(provider) ? renameCalls(own) : own
}

export function withoutProviderData(message: AssistantMessage): AssistantMessage {
  const { parts: _parts, reasoning: _reasoning, origin: _origin, toolCalls, ...rest } = message
  if (!toolCalls) return rest
  return { ...rest, toolCalls: toolCalls.map(({ id, name, input }) => ({ id, name, input })) }
}

/**
 * Claude refuses a call id that is used twice or has punctuation. Other servers write such ids and need them back,
 * so they are changed only for Claude.
 */
function needsNewIds(messages: readonly Message[]): boolean {
  const seen = new Set<string>()
  return messages.some(
    (message) =>
      message.role === 'assistant' &&
      message.toolCalls?.some(({ id }) => seen.size === seen.add(id).size || !/^[\w-]+$/.test(id)),
  )
}

function renameCalls(messages: readonly Message[]): Message[] {
  const taken = new Set<string>()
  /** The new ids that await a result, by their old one. */
  const awaited = new Map<string, string[]>()
  return messages.map((message) => {
    if (message.role === 'tool')
      return { ...message, toolCallId: awaited.get(message.toolCallId)?.shift() ?? message.toolCallId }
    if (message.role !== 'assistant' || !message.toolCalls) return message
    for (const { id } of message.toolCalls) awaited.set(id, [])
    const toolCalls = message.toolCalls.map((call) => {
      const stem = call.id.replace(/[^\w-]/g, '_') || 'call'
      let id = stem
      for (let copy = 2; taken.has(id); copy++) id = `${stem}_${copy}`
      taken.add(id)
      awaited.get(call.id)?.push(id)
      return { ...call, id }
    })
    return { ...message, toolCalls }
  })
}
