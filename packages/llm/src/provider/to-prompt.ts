import { type AnyRecord, isPlainObject } from '@packflow/base'
import type { AssistantMessage, Message, ProviderData, ToolMessage } from '../messages/message'
import { providerField } from '../messages/parts'
import { addToolPart, toResultPart, type WrittenMessage, writeParts } from '../messages/to-model-messages'
import type { WholeRequest } from '../model/model-request'
import { servesClaude } from '../sendable/foreign-data'
import type { Specification } from './specification'

/** The messages of a request in the form that a provider takes. They must have been made sendable. */
export function toPrompt(request: WholeRequest, specification: Specification): WrittenMessage[] {
  // Chat Completions has no files in a tool's result, and its providers would send their base64 as text.
  const isChatCompletions = request.model.provider.endsWith('.chat')
  const messages = isChatCompletions ? moveFilesToUser(request.messages) : request.messages
  const prompt: WrittenMessage[] = []
  let reply: AssistantMessage | undefined
  for (const message of messages) {
    const { role, content, providerOptions } = message
    if (message.role === 'tool') {
      // Some providers look for the data of a call on its result.
      const callData = reply?.toolCalls?.find(({ id }) => id === message.toolCallId)?.providerData
      const result = callData ? { ...message, providerOptions: { ...callData, ...providerOptions } } : message
      addToolPart(prompt, toResultPart(result, specification.writeResultFile))
    } else if (role === 'system') {
      prompt.push({ role, content, providerOptions })
    } else {
      if (message.role === 'assistant') reply = message
      const parts = writeParts(message, specification.writeFile)
      const sent = parts
        .filter((part) => isSent(part, request, specification))
        .map((part) => adapt(part, request))
      prompt.push({
        role,
        content: sent.length > 0 ? sent : [{ type: 'text', text: content }],
        providerOptions,
      })
      for (const part of parts)
        if (part.type === 'tool-approval-response' && part.providerExecuted) addToolPart(prompt, part)
    }
  }
  return prompt
}

function isSent(
  { type, text, providerOptions }: AnyRecord,
  { model }: WholeRequest,
  { partTypes }: Specification,
): boolean {
  if (type !== 'text') return partTypes.includes(type as string)
  // Claude refuses a block of white space, which models often write before a call.
  return servesClaude(model.provider) ? (text as string).trim() !== '' : text !== '' || !!providerOptions
}

function adapt(part: AnyRecord, { tools }: WholeRequest): AnyRecord {
  if (part.type !== 'tool-call') return part
  // If a call's arguments are not an object, providers refuse the history, even when their own model wrote them.
  const isKept =
    isPlainObject(part.input) ||
    part.providerExecuted ||
    tools.some(({ name, sdk }) => sdk?.id && name === part.toolName)
  // The OpenAI-compatible provider stores Gemini's signature under its own name, and reads it under "google".
  const options = part.providerOptions as ProviderData | undefined
  const thoughtSignature = providerField(options, 'thoughtSignature')
  if (isKept && thoughtSignature === undefined) return part
  const providerOptions =
    thoughtSignature === undefined ? options : { google: { thoughtSignature }, ...options }
  return { ...part, input: isKept ? part.input : {}, providerOptions }
}

/** Sends the files of a round's results in a user message that follows the round. */
function moveFilesToUser(messages: readonly Message[]): Message[] {
  const moved: Message[] = []
  let withFiles: ToolMessage[] = []
  for (const [index, message] of messages.entries()) {
    if (message.role !== 'tool') {
      moved.push(message)
      continue
    }
    const { attachments, parts: _parts, ...text } = message
    moved.push(text)
    if (attachments?.length) withFiles.push(message)
    if (messages[index + 1]?.role === 'tool') continue
    for (const { toolName, attachments: files } of withFiles)
      moved.push({ role: 'user', content: `The files that "${toolName}" returned:`, attachments: files })
    withFiles = []
  }
  return moved
}
