import { z } from 'zod'

/** Data that only one provider reads, under its name, such as the signature of the model's reasoning. */
export type ProviderData = Record<string, Record<string, unknown>>

export interface ToolCall {
  id: string
  name: string
  /** As the model wrote it, unchecked. It stays text if it is not JSON, or if a number in it would lose digits. */
  input: unknown
  providerData?: ProviderData
}

export interface Reasoning {
  text: string
  providerData: ProviderData
}

/** A file in a message. `data` is bytes or base64. A `url` is fetched by the provider, never by Packflow. */
export type Attachment = { mediaType: string; filename?: string; providerOptions?: ProviderData } & (
  | { data: string | Uint8Array; url?: undefined }
  | { url: string; data?: undefined }
)

/** One piece of a message, in the AI SDK's form. An `attachment` marks the place of the next of `attachments`. */
export type MessagePart = { providerOptions?: ProviderData } & (
  | { type: 'text' | 'reasoning'; text: string }
  | { type: 'attachment' }
  | { type: 'tool-call'; toolCallId: string; toolName: string; input: unknown; providerExecuted?: boolean }
  | { type: 'tool-result'; toolCallId: string; toolName: string; output: unknown }
  | {
      /** Packflow keeps these for the provider, and does not read them. */
      type:
        | 'custom'
        | 'file'
        | 'file-id'
        | 'image-file-id'
        | 'reasoning-file'
        | 'tool-approval-request'
        | 'tool-approval-response'
      [field: string]: unknown
    }
)

/** Where a reply came from, which decides where its reasoning and provider data may be sent. */
export interface Origin {
  provider: string
  /** A hash of the tools and messages that came before the reply. Present only if its reasoning is signed for them. */
  prefix?: string
}

interface BaseMessage {
  content: string
  /** Settings for this message, as the AI SDK takes them, such as Anthropic's `cacheControl`. */
  providerOptions?: ProviderData
  /** A system message can have none. */
  attachments?: Attachment[]
  /**
   * The message's parts in order. Present only if the other fields cannot hold all of it. If you edit those
   * fields, your edit is sent.
   */
  parts?: MessagePart[]
}

export interface AssistantMessage extends BaseMessage {
  role: 'assistant'
  toolCalls?: ToolCall[]
  /** The signed reasoning that led to `toolCalls`. All of a reply's reasoning is in `parts`. */
  reasoning?: Reasoning[]
  origin?: Origin
}

export interface ToolMessage extends BaseMessage {
  role: 'tool'
  toolCallId: string
  toolName: string
  isError?: boolean
  /** The provider is given `content` as a JSON value, or as the reason for a denial. Default: as text. */
  outputType?: 'json' | 'execution-denied'
}

/** One message of a conversation, as plain data. */
export type Message = (BaseMessage & { role: 'system' | 'user' }) | AssistantMessage | ToolMessage

const providerData = z.record(z.string(), z.record(z.string(), z.unknown()))
/**
 * An application may use one of these names for a field of its own. So the contract takes any value, and
 * `cleanMessage` warns of one that it cannot send.
 */
const checkedWhenSent = z.unknown().optional()
const base = {
  content: z.string(),
  providerOptions: checkedWhenSent,
  attachments: checkedWhenSent,
  parts: checkedWhenSent,
}

export const toolCallSchema = z.object({
  id: z.string(),
  name: z.string(),
  input: z.unknown(),
  providerData: providerData.optional(),
})

/** Parsing copies the messages, and leaves out any fields that the application has added for itself. */
export const conversationSchema = z
  .array(
    z.discriminatedUnion('role', [
      z.object({ role: z.enum(['system', 'user']), ...base }),
      z.object({
        role: z.literal('assistant'),
        ...base,
        toolCalls: z.array(toolCallSchema).optional(),
        reasoning: z.array(z.object({ text: z.string(), providerData })).optional(),
        origin: checkedWhenSent,
      }),
      z.object({
        role: z.literal('tool'),
        ...base,
        toolCallId: z.string(),
        toolName: z.string(),
        isError: z.boolean().optional(),
        outputType: checkedWhenSent,
      }),
    ]),
  )
  .min(1, 'needs at least one message, such as { role: "user", content: "Hello" }') as z.ZodType<Message[]>

/** Adds instructions to the opening system message, since not every provider takes a second one. */
export function withSystemText(messages: readonly Message[], text: string): Message[] {
  const [first, ...rest] = messages
  if (first?.role !== 'system') return [{ role: 'system', content: text }, ...messages]
  if (first.content.includes(text)) return [...messages]
  return [{ ...first, content: `${first.content}\n\n${text}` }, ...rest]
}

/** The model's last text since the user's last message. A model may say nothing more after its tools have run. */
export function lastSpoken(messages: readonly Message[]): string {
  const last = messages.findLast(
    ({ role, content }) => role === 'user' || (role === 'assistant' && content.trim() !== ''),
  )
  return last?.role === 'assistant' ? last.content : ''
}
