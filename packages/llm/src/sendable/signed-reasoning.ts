import { sourceOf } from '../messages/attachments'
import type { AssistantMessage, Message, MessagePart } from '../messages/message'
import { partsOf, providerField } from '../messages/parts'
import type { ToolDescription } from '../model/model-request'

/**
 * Claude signs its thinking for the tools and messages before it, and refuses it after any change to them.
 * The signatures of Gemini and OpenAI hold whatever precedes them, and must be sent back.
 */
export function isSignedForPrefix({ type, providerOptions }: MessagePart): boolean {
  if (type !== 'reasoning') return false
  return (
    (providerField(providerOptions, 'signature') ?? providerField(providerOptions, 'redactedData')) !==
    undefined
  )
}

/** The `prefix` of a reply to this request. */
export function hashPrefix(messages: readonly Message[], tools: readonly ToolDescription[]): string {
  const hash = new PrefixHash(tools)
  for (const message of messages) hash.add(message)
  return hash.digest()
}

/** Leaves out the signed reasoning of each reply that no longer follows what it was signed for. */
export function dropStaleReasoning(messages: Message[], tools: readonly ToolDescription[]): Message[] {
  if (!messages.some((message) => message.role === 'assistant' && message.origin?.prefix)) return messages
  const hash = new PrefixHash(tools)
  return messages.map((message) => {
    const prefix = message.role === 'assistant' && message.origin?.prefix
    const sent = prefix && prefix !== hash.digest() ? withoutSignedReasoning(message) : message
    hash.add(sent)
    return sent
  })
}

function withoutSignedReasoning({ reasoning: _signed, parts, ...rest }: AssistantMessage): AssistantMessage {
  return parts ? { ...rest, parts: parts.filter((part) => !isSignedForPrefix(part)) } : rest
}

/** Two independent 32-bit hashes of what the model reads. Provider options, such as cache marks, may move freely. */
class PrefixHash {
  private first = 0x811c9dc5
  private second = 0

  constructor(tools: readonly ToolDescription[]) {
    this.write(
      tools.map(({ name, description, jsonSchema, sdk }) => [name, description, jsonSchema, sdk?.args]),
    )
  }

  add(message: Message): void {
    const parts = partsOf(message).map(({ providerOptions: _options, ...part }) =>
      Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)),
    )
    const files = message.attachments?.map(sourceOf) ?? []
    this.write([
      message.role,
      message.role === 'tool' && [message.toolCallId, !message.isError],
      parts,
      files,
    ])
  }

  digest(): string {
    return `${(this.first >>> 0).toString(36)}-${(this.second >>> 0).toString(36)}`
  }

  private write(value: unknown): void {
    const text = JSON.stringify(value)
    for (let index = 0; index < text.length; index++) {
      this.first = Math.imul(this.first ^ text.charCodeAt(index), 0x01000193)
      this.second = (Math.imul(this.second ^ (this.second >>> 15), 0x2c1b3c6d) + text.charCodeAt(index)) | 0
    }
  }
}
