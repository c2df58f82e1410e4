import type {
  AssistantMessage,
  Attachment,
  MessagePart,
  Origin,
  Reasoning,
  ToolCall,
} from '../messages/message'
import { contentOf, isPlain, toolCallsOf } from '../messages/parts'

/**
 * Counts of tokens. If the provider does not report a total, it is 0. The optional counts are present only above
 * 0.
 */
export interface Usage {
  /** Includes the tokens read from the cache and written to it. */
  inputTokens: number
  /** Includes the reasoning tokens. */
  outputTokens: number
  cacheReadTokens?: number
  cacheWriteTokens?: number
  reasoningTokens?: number
}

export interface ModelReply {
  /** The answer. Where the model marks its final answer, the remarks before it are only in `parts`. */
  text: string
  /** The calls for the application to run. Those that the provider ran are in `parts`. */
  toolCalls: ToolCall[]
  /** Only the reasoning that is signed. All of it is in `parts`. */
  reasoning: Reasoning[]
  finishReason: 'stop' | 'length' | 'content-filter' | 'tool-calls' | 'error' | 'other'
  usage: Usage
  /** The whole reply, in order. Absent if an earlier release recorded the reply. */
  parts?: MessagePart[]
  /** The files that the model made. */
  attachments?: Attachment[]
  origin?: Origin
}

/** The fields of a reply that follow from its parts. */
export function summarizeParts(parts: MessagePart[]): Pick<ModelReply, 'text' | 'toolCalls' | 'reasoning'> {
  const reasoning = parts.flatMap((part) =>
    part.type === 'reasoning' && part.providerOptions
      ? [{ text: part.text, providerData: part.providerOptions }]
      : [],
  )
  return { text: contentOf('assistant', parts), toolCalls: toolCallsOf(parts), reasoning }
}

/**
 * A reply as a message that goes back to its provider as it came. Use it to keep a conversation of your own.
 *
 * @example
 * ```ts
 * import { callModel, type Message, toAssistantMessage } from '@packflow/llm'
 * import { Node } from 'packflow'
 *
 * class Reply extends Node {
 *   override async exec(messages: Message[]) {
 *     return [...messages, toAssistantMessage(await callModel(this, { messages }))]
 *   }
 * }
 * ```
 */
export function toAssistantMessage(reply: ModelReply): AssistantMessage {
  const { text, toolCalls, reasoning, parts, attachments, origin } = reply
  return {
    role: 'assistant',
    content: text,
    ...(toolCalls.length > 0 && { toolCalls }),
    ...(toolCalls.length > 0 && reasoning.length > 0 && { reasoning }),
    ...(attachments && { attachments }),
    ...(parts && !isPlain(parts) && { parts }),
    ...(origin && { origin }),
  }
}
