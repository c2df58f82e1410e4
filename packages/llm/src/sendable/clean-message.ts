import { type AnyRecord, isPlainObject } from '@packflow/base'
import type { AssistantMessage, Message } from '../messages/message'
import { isContentEdited, partsOf } from '../messages/parts'

const isListOf = (fits: (item: AnyRecord) => boolean) => (list: unknown) =>
  Array.isArray(list) && list.every((item) => isPlainObject(item) && fits(item as AnyRecord))

const isAttachment = ({ mediaType, data, url }: AnyRecord): boolean =>
  typeof mediaType === 'string' &&
  (url === undefined
    ? typeof data === 'string' || data instanceof Uint8Array
    : data === undefined && typeof url === 'string' && URL.canParse(url))

const isPart = ({ type, text }: AnyRecord): boolean =>
  type === 'text' || type === 'reasoning' ? typeof text === 'string' : typeof type === 'string'

const FORMS: [field: string, fits: (value: unknown) => boolean, form: string][] = [
  ['attachments', isListOf(isAttachment), 'a list of { mediaType, data } or { mediaType, url }'],
  ['parts', isListOf(isPart), 'a list of parts, such as { type: "text", text }'],
  [
    'providerOptions',
    (options) => isPlainObject(options) && Object.values(options).every(isPlainObject),
    'an object of settings for each provider',
  ],
  ['origin', (origin) => typeof Object(origin).provider === 'string', 'what a model node wrote there'],
]

/**
 * Leaves out a message's fields that have the wrong form, applies an edit of its `content` to its parts, and
 * repairs broken text.
 */
export function cleanMessage(given: Message, onMisfit?: (problem: string) => void): Message {
  let message = given
  for (const [field, fits, form] of FORMS) {
    const value = (message as unknown as AnyRecord)[field]
    const isAllowed = message.role !== 'system' || field === 'providerOptions'
    if (value === undefined || (isAllowed && fits(value))) continue
    const { [field]: _misfit, ...rest } = message as unknown as AnyRecord
    message = rest as unknown as Message
    const reason = isAllowed ? `It must be ${form}.` : 'A system message holds only text.'
    onMisfit?.(`did not send the "${field}" of a ${message.role} message. ${reason}`)
  }
  if (isContentEdited(message)) {
    const { reasoning: _signed, ...rest } = message as AssistantMessage
    message = { ...rest, parts: partsOf(message) }
  }
  const mended = mendText(message, SENT_FIELDS)
  // If a character was split between two parts, mending changes the parts but not `content`. That looks like an
  // edit, so the message is cleaned again.
  return mended !== message && isContentEdited(mended) ? cleanMessage(mended) : mended
}

const SENT_FIELDS = ['content', 'toolCalls', 'parts', 'reasoning']
const LONE_SURROGATE = /[\ud800-\udfff]/gu

/** Replaces each half of a character, such as a cut emoji, with U+FFFD. It copies only what it changes. */
function mendText<Value>(value: Value, fields?: readonly string[]): Value {
  if (typeof value === 'string') return value.replace(LONE_SURROGATE, '\ufffd') as Value
  if (!Array.isArray(value) && !isPlainObject(value)) return value
  let copy: AnyRecord | undefined
  for (const key of fields ?? Object.keys(value as AnyRecord)) {
    const item = (value as AnyRecord)[key]
    const mended = mendText(item)
    if (Object.is(mended, item)) continue
    copy ??= (Array.isArray(value) ? [...value] : { ...value }) as AnyRecord
    copy[key] = mended
  }
  return (copy ?? value) as Value
}
