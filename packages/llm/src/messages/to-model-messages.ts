import type { ModelMessage } from '@ai-sdk/provider-utils'
import type { AnyRecord } from '@packflow/base'
import { sourceOf } from './attachments'
import type { Attachment, Message, ProviderData, ToolMessage } from './message'
import { partsOf } from './parts'

/** A message in the AI SDK's form. */
export interface WrittenMessage {
  role: Message['role']
  content: string | AnyRecord[]
  providerOptions?: ProviderData
}

/** Writes an attachment as a part, in the form that one version of the AI SDK takes. */
export type FileWriter = (attachment: Attachment) => AnyRecord

/**
 * A conversation as the AI SDK's `ModelMessage`s, with its order, files and provider data. It repairs nothing.
 *
 * @example
 * ```ts
 * import { type Message, modelFromEnv, toModelMessages } from '@packflow/llm'
 * import { generateText } from 'ai'
 *
 * const messages: Message[] = [{ role: 'user', content: 'Hello' }]
 * await generateText({ model: modelFromEnv(), messages: toModelMessages(messages) })
 * ```
 */
export function toModelMessages(messages: readonly Message[]): ModelMessage[] {
  const converted: WrittenMessage[] = []
  for (const message of messages) {
    if (message.role === 'tool') {
      addToolPart(converted, toResultPart(message, writeResultFile))
      continue
    }
    const { role, content, providerOptions } = message
    const parts = writeParts(message, writeFile)
    const own = parts.filter(({ type }) => type !== 'tool-approval-response')
    const isText = own.every((part, index) => index === 0 && part.type === 'text' && !part.providerOptions)
    converted.push({ role, content: isText ? content : own, ...(providerOptions && { providerOptions }) })
    for (const part of parts) if (!own.includes(part)) addToolPart(converted, part)
  }
  return converted as ModelMessage[]
}

/** Adds a part to the last message if that is a tool message, and otherwise to a new one. */
export function addToolPart(messages: WrittenMessage[], part: AnyRecord): void {
  const last = messages.at(-1)
  if (last?.role === 'tool') (last.content as AnyRecord[]).push(part)
  else messages.push({ role: 'tool', content: [part] })
}

export function writeParts(message: Message, write: FileWriter): AnyRecord[] {
  const { attachments = [] } = message
  let next = 0
  return partsOf(message).map((part) =>
    part.type === 'attachment' ? write(attachments[next++] as Attachment) : part,
  )
}

export function toResultPart(message: ToolMessage, write: FileWriter): AnyRecord {
  const { toolCallId, toolName, providerOptions } = message
  const output = toOutput(message, write)
  return { type: 'tool-result', toolCallId, toolName, output, ...(providerOptions && { providerOptions }) }
}

function toOutput(message: ToolMessage, write: FileWriter): AnyRecord {
  const { content, outputType, isError, attachments, parts } = message
  if (outputType === 'execution-denied') return { type: outputType, ...(content && { reason: content }) }
  if (attachments?.length || parts) return { type: 'content', value: writeParts(message, write) }
  if (outputType === 'json') {
    try {
      return { type: isError ? 'error-json' : 'json', value: JSON.parse(content) }
    } catch {
      // It was edited or shortened, and is now only text.
    }
  }
  return { type: isError ? 'error-text' : 'text', value: content }
}

function writeFile({ data, url, ...details }: Attachment): AnyRecord {
  return { type: 'file', ...details, data: data ?? url }
}

/** In a tool's result, images and other files have types of their own. */
export function writeResultFile(attachment: Attachment): AnyRecord {
  const { data: _data, url: _url, ...details } = attachment
  const kind = details.mediaType.startsWith('image') ? 'image' : 'file'
  const source = sourceOf(attachment)
  if ('url' in source) return { type: `${kind}-url`, ...details, ...source }
  return { type: `${kind}-data`, ...details, data: source.base64 }
}
