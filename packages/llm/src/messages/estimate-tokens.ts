import type { Attachment, Message } from './message'
import { partsOf } from './parts'

const ASCII_CHARACTERS_PER_TOKEN = 3
const TOKENS_PER_MESSAGE = 4
/** Providers count a picture or a page by its area, which is not known here. */
const TOKENS_PER_ATTACHMENT = 1600

/**
 * Estimates a size in tokens without a tokenizer, and aims high. It counts one token for three ASCII characters,
 * one for each other character, four for each message, and 1,600 for each attachment that is not text. Joining
 * texts never raises their total.
 *
 * @example
 * ```ts
 * import { estimateTokens } from '@packflow/llm'
 *
 * console.log(estimateTokens([{ role: 'user', content: 'Hello' }])) // 6
 * ```
 */
export function estimateTokens(input: string | readonly Message[]): number {
  if (typeof input !== 'string') return input.reduce((total, message) => total + estimateMessage(message), 0)
  let ascii = 0
  for (let index = 0; index < input.length; index++) if (input.charCodeAt(index) < 128) ascii++
  return Math.ceil(ascii / ASCII_CHARACTERS_PER_TOKEN) + input.length - ascii
}

function estimateMessage(message: Message): number {
  let text = ''
  for (const part of partsOf(message)) {
    if (part.type === 'text' || part.type === 'reasoning') text += part.text
    else if (part.type === 'tool-call') text += part.toolName + JSON.stringify(part.input ?? {})
    else if (part.type === 'tool-result') text += JSON.stringify(part.output)
  }
  const { attachments = [] } = message
  return attachments.reduce(
    (sum, each) => sum + estimateAttachment(each),
    TOKENS_PER_MESSAGE + estimateTokens(text),
  )
}

function estimateAttachment({ mediaType, data }: Attachment): number {
  if (data === undefined || !mediaType.startsWith('text/')) return TOKENS_PER_ATTACHMENT
  const bytes = typeof data === 'string' ? data.length * 0.75 : data.length
  return Math.ceil(bytes / ASCII_CHARACTERS_PER_TOKEN)
}
