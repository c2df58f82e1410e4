import type { AnyRecord } from '@packflow/base'
import { type ContractOutput, checkContract } from '@packflow/contracts'
import type { DataContract } from '@packflow/core'
import type { Message } from '@packflow/llm'
import { z } from 'zod'
import { HttpError, invalidRequest } from '../http/http-error'
import { assertStorable } from '../http/read-json'
import type { UiMessage } from './ui-message'

export const THREAD_ID = /^[\w-]{1,100}$/

export const CHAT_FIELDS = {
  id: z
    .string()
    .regex(THREAD_ID, 'Must be 1 to 100 letters, digits, "_" and "-"')
    .describe('The id of the thread'),
  messages: z.array(z.looseObject({})).min(1).describe("The AI SDK's UI messages. Only the last is read"),
  trigger: z.enum(['submit-message', 'regenerate-message']).default('submit-message'),
  messageId: z.string().nullish(),
}

const filePart = z.object({
  type: z.literal('file'),
  mediaType: z.string().regex(/^[\w.+-]+\/[\w.+-]+$/, 'Must be a media type, such as image/png'),
  filename: z.string().max(255).optional(),
  url: z.string().refine(isDataUrl, 'Must be a data: URL in base64. The server fetches nothing'),
})

const userMessage = z.object({
  id: z.string().min(1).max(200),
  role: z.literal('user', 'Must be "user". The server writes all other messages'),
  metadata: z.unknown().optional(),
  parts: z
    .array(z.discriminatedUnion('type', [z.object({ type: z.literal('text'), text: z.string() }), filePart]))
    .refine(
      (parts) => parts.some((part) => part.type === 'file' || part.text.trim()),
      'Needs a text or a file',
    ),
})

const approvalPart = z.object({
  state: z.literal('approval-responded'),
  approval: z.object({ id: z.string(), approved: z.boolean(), reason: z.string().optional() }),
})

export type Approval = z.infer<typeof approvalPart>['approval']

export interface Prompt {
  message: UiMessage
  /**
   * True if the client is regenerating or editing, and so wants to replace what followed this message. If
   * false, a message that the thread already has is a repeated request.
   */
  isRewrite: boolean
  /** The other fields of the body, for the flow's own inputs. */
  fields: AnyRecord
}

export type ChatRequest = { threadId: string } & ({ prompt: Prompt } | { approvals: Approval[] })

/** Reads the body that `useChat` sends. It takes only the user's last message, or answers to approvals. */
export async function readChatRequest(body: AnyRecord): Promise<ChatRequest> {
  const { id: threadId, messages, trigger, messageId } = await parse(CHAT_FIELDS, body)
  const last = messages.at(-1) as AnyRecord
  if (last.role === 'assistant') {
    const approvals = [last.parts].flat().flatMap((part) => approvalPart.safeParse(part).data?.approval ?? [])
    if (approvals.length > 0) return { threadId, approvals }
    const problem = "The last message must be the user's, or the assistant's with an answer to an approval."
    throw new HttpError('INVALID_REQUEST', problem)
  }
  const { message } = await parse({ message: userMessage }, { message: last })
  assertStorable('The message', { metadata: message.metadata })
  const fields = Object.entries(body).filter(([key]) => !Object.hasOwn(CHAT_FIELDS, key))
  const isRewrite = trigger === 'regenerate-message' || messageId === message.id
  return { threadId, prompt: { message, isRewrite, fields: Object.fromEntries(fields) } }
}

async function parse<Contract extends DataContract>(
  contract: Contract,
  given: AnyRecord,
): Promise<ContractOutput<Contract>> {
  const { values, violations } = await checkContract(contract, (key) => given[key])
  if (violations.length > 0) throw invalidRequest('The chat request', violations)
  return values as ContractOutput<Contract>
}

function isDataUrl(url: string): boolean {
  const [header] = /^data:[\w.+/;= -]{0,200};base64,/.exec(url) ?? []
  return (
    header !== undefined && url.length > header.length && !/[^A-Za-z0-9+/=]/.test(url.slice(header.length))
  )
}

/**
 * Converts a page's message for the conversation. The `id` is kept so that a later edit can find it, and is
 * never sent to a model.
 */
export function toUserMessage({ id, parts }: UiMessage): Message & { id: string } {
  const content = parts.flatMap((part) => (part.type === 'text' ? part.text : [])).join('\n\n')
  // The data URL is kept whole, so that the store holds one copy for the conversation and for the page.
  const attachments = parts.flatMap((part) =>
    part.type === 'file'
      ? { mediaType: part.mediaType, data: part.url, ...(part.filename && { filename: part.filename }) }
      : [],
  )
  return { id, role: 'user', content, ...(attachments.length > 0 && { attachments }) }
}
