import { convertToBase64 } from '@ai-sdk/provider-utils'
import { type AnyRecord, describeType, isObject, PackflowError } from '@packflow/base'
import { detectMediaType, mediaTypeOfDataUrl } from './attachments'
import type { Attachment, Message, MessagePart, ProviderData, ToolMessage } from './message'
import { contentOf, isPlain, toolCallsOf } from './parts'
import { toJson } from './to-text'

/** A `ModelMessage` of any version of the AI SDK. */
interface SdkMessage {
  role: Message['role']
  content: string | readonly { type: string }[]
  providerOptions?: ProviderData
}

type Body = Pick<ToolMessage, 'content' | 'attachments' | 'parts'>

const FILE_TYPES = ['file', 'image', 'media', 'file-data', 'file-url', 'image-data', 'image-url']

/**
 * A conversation from the AI SDK's `ModelMessage`s, with their order, files and provider data. Each tool
 * result becomes a message of its own.
 *
 * @example
 * ```ts
 * import { fromModelMessages } from '@packflow/llm'
 * import { convertToModelMessages, type UIMessage } from 'ai'
 *
 * const uiMessages: UIMessage[] = [{ id: '1', role: 'user', parts: [{ type: 'text', text: 'Hello' }] }]
 * const messages = fromModelMessages(await convertToModelMessages(uiMessages))
 * ```
 */
export function fromModelMessages(modelMessages: readonly SdkMessage[]): Message[] {
  assertModelMessages(modelMessages)
  const messages: Message[] = []
  for (const { role, content, providerOptions } of modelMessages) {
    const options = providerOptions && { providerOptions }
    if (typeof content === 'string') messages.push({ role, content, ...options } as Message)
    else if (role === 'tool') addToolParts(messages, content, providerOptions)
    else {
      const { parts, attachments } = readParts(content)
      const toolCalls = toolCallsOf(parts)
      const calls = toolCalls.length > 0 && { toolCalls }
      messages.push({ role, ...bodyOf(role, parts, attachments), ...calls, ...options })
    }
  }
  return messages
}

function assertModelMessages(given: readonly SdkMessage[]): void {
  const fits = (message: SdkMessage): boolean =>
    ['system', 'user', 'assistant', 'tool'].includes(message?.role) &&
    (Array.isArray(message.content) || (typeof message.content === 'string' && message.role !== 'tool'))
  const index = Array.isArray(given) ? given.findIndex((message) => !fits(message)) : undefined
  if (index === -1) return
  const problem = index === undefined ? `got ${describeType(given)}` : `item ${index} is not one`
  const message = `fromModelMessages takes an array of the AI SDK's model messages, but ${problem}. For the messages of useChat, call convertToModelMessages first.`
  throw new PackflowError('INVALID_OPTION', message)
}

function addToolParts(messages: Message[], parts: readonly AnyRecord[], shared?: ProviderData): void {
  const lastResult = parts.findLast(({ type }) => type === 'tool-result')
  for (const part of parts) {
    if (part.type === 'tool-result') {
      const { toolCallId, toolName } = part as Pick<ToolMessage, 'toolCallId' | 'toolName'>
      // Providers read the options of a tool message as those of its last result.
      const providerOptions = merge(part === lastResult ? shared : undefined, part.providerOptions as never)
      const output = readToolOutput(part.output as AnyRecord)
      messages.push({
        role: 'tool',
        toolCallId,
        toolName,
        ...output,
        ...(providerOptions && { providerOptions }),
      })
      continue
    }
    // The answer to a request for approval is kept beside that request.
    const asker = messages.findLast((message) => message.role === 'assistant')
    if (asker)
      asker.parts = [...(asker.parts ?? [{ type: 'text', text: asker.content }]), part as MessagePart]
  }
}

function merge(outer: ProviderData | undefined, inner: ProviderData | undefined): ProviderData | undefined {
  if (!outer || !inner) return outer ?? inner
  const names = Object.keys({ ...outer, ...inner })
  return Object.fromEntries(names.map((name) => [name, { ...outer[name], ...inner[name] }]))
}

/** Converts the AI SDK's `ToolResultOutput` to the fields of a tool message. */
export function readToolOutput(output: AnyRecord): Body & Pick<ToolMessage, 'isError' | 'outputType'> {
  const { type, value } = output
  if (type === 'execution-denied') return { content: String(output.reason ?? ''), outputType: type }
  if (type === 'content') {
    const { parts, attachments } = readParts(value as AnyRecord[])
    return bodyOf('tool', parts, attachments)
  }
  const isJson = type === 'json' || type === 'error-json'
  return {
    content: isJson ? toJson(value) : String(value),
    ...(isJson && { outputType: 'json' }),
    ...(String(type).startsWith('error') && { isError: true }),
  }
}

function bodyOf(role: Message['role'], parts: MessagePart[], attachments: Attachment[]): Body {
  return {
    content: contentOf(role, parts),
    ...(attachments.length > 0 && { attachments }),
    ...(!isPlain(parts) && { parts }),
  }
}

/** Takes the files out of the AI SDK's parts, and leaves a marker in the place of each. */
export function readParts(given: readonly AnyRecord[]): { parts: MessagePart[]; attachments: Attachment[] } {
  const attachments: Attachment[] = []
  const parts = given.map((part): MessagePart => {
    const attachment = FILE_TYPES.includes(part.type as string) && readFile(part)
    if (!attachment)
      return Object.fromEntries(
        Object.entries(part).filter(([, value]) => value !== undefined),
      ) as MessagePart
    attachments.push(attachment)
    return { type: 'attachment' }
  })
  return { parts, attachments }
}

/** If the provider holds the file, there is no attachment, and the part is kept as it is. */
function readFile(part: AnyRecord): Attachment | undefined {
  const source = readSource(part.data ?? part.image ?? part.url)
  if (!source) return undefined
  const { mediaType: given, filename, providerOptions } = part as Partial<Attachment>
  const mediaType =
    (given?.includes('/') && !given.endsWith('*') ? given : undefined) ??
    (source.url === undefined ? detectMediaType(source.data) : mediaTypeOfDataUrl(source.url)) ??
    given ??
    (String(part.type).startsWith('image') ? 'image/*' : 'application/octet-stream')
  return { mediaType, ...source, ...(filename && { filename }), ...(providerOptions && { providerOptions }) }
}

function readSource(source: unknown): { data: string; url?: undefined } | { url: string } | undefined {
  if (source instanceof URL) return { url: source.href }
  if (typeof source === 'string')
    return /^[a-z][\w+.-]{0,30}:/i.test(source) ? { url: source } : { data: source }
  if (source instanceof ArrayBuffer) return readSource(new Uint8Array(source))
  if (source instanceof Uint8Array) return { data: convertToBase64(source) }
  // From version 7, the AI SDK says which kind of source it is.
  const { type, data, url, text } = (isObject(source) ? source : {}) as AnyRecord
  if (type === 'text') return readSource(new TextEncoder().encode(text as string))
  return type === 'data' || type === 'url' ? readSource(data ?? url) : undefined
}
