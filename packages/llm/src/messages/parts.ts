import type { AssistantMessage, Message, MessagePart, ProviderData, ToolCall } from './message'

type CallPart = Extract<MessagePart, { type: 'tool-call' }>

/** The value of this field, under whichever provider's name it stands. */
export function providerField(data: ProviderData | undefined, field: string): unknown {
  for (const provider in data) if (data[provider]?.[field] != null) return data[provider][field]
  return undefined
}

/** Whether the application runs this call. The provider runs the others. */
export function isOwnCall(part: MessagePart): part is CallPart {
  return part.type === 'tool-call' && !part.providerExecuted
}

export function toolCallsOf(parts: readonly MessagePart[]): ToolCall[] {
  return parts.filter(isOwnCall).map(({ toolCallId: id, toolName: name, input, providerOptions }) => ({
    id,
    name,
    input,
    ...(providerOptions && { providerData: providerOptions }),
  }))
}

/** The `content` that goes with these parts. Where a reply marks its final answer, its remarks are left out. */
export function contentOf(role: Message['role'], parts: readonly MessagePart[]): string {
  const texts = parts.flatMap((part) => (part.type === 'text' ? [part] : []))
  const answers = texts.filter((part) => providerField(part.providerOptions, 'phase') === 'final_answer')
  return (answers.length > 0 ? answers : texts).map(({ text }) => text).join(role === 'assistant' ? '' : '\n')
}

export function isContentEdited(message: Message): boolean {
  return message.parts !== undefined && message.content !== contentOf(message.role, message.parts)
}

/** Whether the parts are only a text, then attachments, then calls. Such a message needs no `parts`. */
export function isPlain(parts: readonly MessagePart[]): boolean {
  return parts.every((part, index) => {
    if (part.type === 'text') return index === 0 && !part.providerOptions
    const previous = parts[index - 1]
    return part.type === 'attachment' ? previous?.type !== 'tool-call' : isOwnCall(part)
  })
}

/** A message's parts in order. If `parts` and the other fields disagree, the other fields win. */
export function partsOf(message: Message): MessagePart[] {
  const { content } = message
  if (message.role === 'system') return [{ type: 'text', text: content }]
  const calls = message.role === 'assistant' ? (message.toolCalls ?? []).map(toCallPart) : []
  let unplaced = message.attachments?.length ?? 0
  const parts: MessagePart[] = []
  if (message.parts && !isContentEdited(message)) {
    for (const part of message.parts) {
      if (isOwnCall(part)) parts.push(...calls.splice(0, 1))
      else if (part.type !== 'attachment' || unplaced-- > 0) parts.push(part)
    }
  } else {
    if (message.role === 'assistant') parts.push(...reasoningOf(message))
    if (content !== '') parts.push({ type: 'text', text: content })
  }
  for (; unplaced > 0; unplaced--) parts.push({ type: 'attachment' })
  parts.push(...calls)
  return parts
}

/**
 * A signature also covers the text after the reasoning. So once `content` is edited, only unsigned reasoning is
 * kept.
 */
function reasoningOf({ parts, reasoning = [] }: AssistantMessage): MessagePart[] {
  if (parts) return parts.filter((part) => part.type === 'reasoning' && !part.providerOptions)
  return reasoning.map(({ text, providerData }) => ({
    type: 'reasoning',
    text,
    providerOptions: providerData,
  }))
}

function toCallPart({ id, name, input, providerData }: ToolCall): CallPart {
  return {
    type: 'tool-call',
    toolCallId: id,
    toolName: name,
    input,
    ...(providerData && { providerOptions: providerData }),
  }
}

/** Whether a reply holds nothing, or nothing but reasoning. Providers refuse such a message. */
export function isBlank({ content, toolCalls, attachments, parts }: Omit<AssistantMessage, 'role'>): boolean {
  if (toolCalls?.length || attachments?.length || content.trim() !== '') return false
  return !parts?.some(({ type }) => type === 'tool-call' || type === 'tool-result' || type === 'custom')
}
