import { sourceOf } from '../messages/attachments'
import type { AssistantMessage, Message, MessagePart } from '../messages/message'
import { partsOf, providerField } from '../messages/parts'
import { TextHash } from '../messages/text-hash'
import type { ToolDescription } from '../model/model-request'

/**
 * Claude signs its thinking for the tools and messages before it, and refuses that thinking if they change. The
 * signatures of Gemini and OpenAI stay valid after such a change, and must be sent back.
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
  const hash = hashTools(tools)
  for (const message of messages) hash.add(signedText(message))
  return hash.digest()
}

/** If the tools or messages before a reply have changed since it was signed, leaves out its signed reasoning. */
export function dropStaleReasoning(messages: Message[], tools: readonly ToolDescription[]): Message[] {
  if (!messages.some((message) => message.role === 'assistant' && message.origin?.prefix)) return messages
  const hash = hashTools(tools)
  return messages.map((message) => {
    const prefix = message.role === 'assistant' && message.origin?.prefix
    const sent = prefix && prefix !== hash.digest() ? withoutSignedReasoning(message) : message
    hash.add(signedText(sent))
    return sent
  })
}

function withoutSignedReasoning({ reasoning: _signed, parts, ...rest }: AssistantMessage): AssistantMessage {
  return parts ? { ...rest, parts: parts.filter((part) => !isSignedForPrefix(part)) } : rest
}

function hashTools(tools: readonly ToolDescription[]): TextHash {
  const read = tools.map(({ name, description, jsonSchema, sdk }) => [
    name,
    description,
    jsonSchema,
    sdk?.args,
  ])
  return new TextHash().add(JSON.stringify(read))
}

/** What the model reads of a message. It has no provider options, so a cache mark may move freely. */
function signedText(message: Message): string {
  const parts = partsOf(message).map(({ providerOptions: _options, ...part }) =>
    Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)),
  )
  const result = message.role === 'tool' && [message.toolCallId, !message.isError]
  return JSON.stringify([message.role, result, parts, message.attachments?.map(sourceOf) ?? []])
}
