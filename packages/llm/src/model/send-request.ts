import type { LanguageModelV3, SharedV3Warning } from '@ai-sdk/provider'
import { isUrlSupported } from '@ai-sdk/provider-utils'
import { makeCall, warnFrom } from '@packflow/core'
import { sourceOf } from '../messages/attachments'
import { readParts } from '../messages/from-model-messages'
import type { Message } from '../messages/message'
import { isPlain } from '../messages/parts'
import { type ChunkListener, readStream, type Streamed } from '../provider/read-stream'
import { specificationOf } from '../provider/specification'
import { toCallOptions } from '../provider/to-call-options'
import { hashPrefix, isSignedForPrefix } from '../sendable/signed-reasoning'
import type { Caller } from './caller'
import { findFailure } from './find-failure'
import { findOutsideData, identifyModel } from './identify-model'
import type { LanguageModel } from './language-model'
import { ModelRequestError } from './model-errors'
import { type ModelReply, summarizeParts, toAssistantMessage, type Usage } from './model-reply'
import type { WholeRequest } from './model-request'

/**
 * The payload of a `stream_chunk` or `reasoning_chunk` event. `attempt` counts from 1. When it rises, discard the
 * text so far.
 */
export interface StreamChunkPayload {
  chunk: string
  attempt: number
  /** In a batch node, the index of the item whose text it is. */
  item?: number
}

/** The payload of the `custom` event that follows each call. A failed call's `finishReason` is `error`. */
export interface ModelCallPayload extends Pick<ModelReply, 'usage' | 'finishReason'> {
  kind: 'model_call'
  provider: string
  model: string
  attempt: number
  /** What the call cost, if the run has a price for the model. */
  cost?: number
  /** The reply came from an earlier run, and no tokens were used. */
  reused?: true
}

/** What a caller that parses the reply adds to a request. */
export interface AnswerCheck {
  /** The messages that the reply answers. They differ from those that are sent when a bad answer is repaired. */
  messages: Message[]
  isValid(reply: ModelReply): Promise<boolean>
}

/** A provider may pause a reply while it runs its own tools. This is how often it is asked to go on. */
const MAX_PAUSES = 10

/**
 * Every request to a model passes through here, and `request` is all that decides its reply. It resolves
 * only with a whole reply. `isStreamed` emits the text and the reasoning as they come.
 */
export async function sendRequest(
  node: Caller,
  model: LanguageModel,
  request: WholeRequest,
  isStreamed: boolean,
  check?: AnswerCheck,
): Promise<ModelReply> {
  const attempt = node.curRetry + 1
  const onChunk: ChunkListener = (type, chunk) => {
    const event = type === 'text' ? 'stream_chunk' : 'reasoning_chunk'
    if (isStreamed) node.emit(event, { chunk, attempt } satisfies StreamChunkPayload)
  }
  await assertUrlsAreFetched(node, model, request.messages)
  const { connection, unseen } = await identifyModel(model)
  return makeCall(node, {
    kind: 'model',
    name: model.modelId,
    request: { ...request, ...(connection && { connection }), messages: check?.messages ?? request.messages },
    perform: (spend) => fetchReply(node, model, request, onChunk, spend),
    ...(check && { isValid: check.isValid }),
    onReuse({ parts = [], finishReason }) {
      const unchecked = [unseen, findOutsideData(request)].filter(Boolean).join(', or in ')
      if (unchecked) {
        const problem = `reused a reply of "${model.modelId}", but cannot see a change in ${unchecked}. If there has been one, run without "reuse".`
        warnFrom(node, 'REUSE_UNCHECKED', problem)
      }
      for (const part of parts)
        if (part.type === 'text' || part.type === 'reasoning') onChunk(part.type, part.text)
      reportCall(node, model, { usage: { inputTokens: 0, outputTokens: 0 }, finishReason, reused: true })
    },
  })
}

async function fetchReply(
  node: Caller,
  model: LanguageModel,
  request: WholeRequest,
  onChunk: ChunkListener,
  spend: (tokens: Usage) => number | undefined,
): Promise<ModelReply> {
  const parts: Streamed['parts'] = []
  const usage: Usage = { inputTokens: 0, outputTokens: 0 }
  for (let pauses = 0, { messages } = request; ; pauses++) {
    const streamed = await stream(node, model, { ...request, messages }, onChunk)
    const cost = streamed.finish && spend(streamed.finish.usage)
    node.signal.throwIfAborted()
    parts.push(...streamed.parts)
    const spent = streamed.finish?.usage ?? { inputTokens: 0, outputTokens: 0 }
    for (const [kind, tokens] of Object.entries(spent) as [keyof Usage, number][])
      usage[kind] = (usage[kind] ?? 0) + tokens
    const reply = toReply(request, parts, streamed.finish?.reason.unified ?? 'error', usage)
    const goesOn =
      streamed.finish?.reason.raw === 'pause_turn' && streamed.errors.length === 0 && pauses < MAX_PAUSES
    const failure = goesOn ? undefined : findFailure(node.id, request, streamed, reply)
    const finishReason = failure?.finishReason ?? reply.finishReason
    reportCall(node, model, { usage: spent, finishReason, ...(cost !== undefined && { cost }) })
    if (failure) throw failure.error
    if (!goesOn) return reply
    messages = [...request.messages, toAssistantMessage(reply)]
  }
}

function reportCall(
  node: Caller,
  { provider, modelId }: LanguageModel,
  outcome: Pick<ModelCallPayload, 'usage' | 'finishReason' | 'cost' | 'reused'>,
): void {
  const attempt = node.curRetry + 1
  node.emit('custom', {
    kind: 'model_call',
    provider,
    model: modelId,
    ...outcome,
    attempt,
  } satisfies ModelCallPayload)
}

async function stream(
  node: Caller,
  model: LanguageModel,
  request: WholeRequest,
  onChunk: ChunkListener,
): Promise<Streamed> {
  const specification = specificationOf(node.id, model)
  const options = toCallOptions(request, specification, node.signal)
  const streamed = await readStream(model as LanguageModelV3, options, specification, onChunk)
  if (request.settings.reasoning && model.specificationVersion !== 'v4') {
    const details = 'Only providers of specification v4 take it. Use providerOptions.'
    streamed.warnings.push({ type: 'unsupported', feature: 'reasoning', details })
  }
  if (streamed.warnings.length > 0) reportWarnings(node, model, streamed.warnings)
  return streamed
}

function toReply(
  { model, messages, tools }: WholeRequest,
  streamedParts: Streamed['parts'],
  finishReason: ModelReply['finishReason'],
  usage: Usage,
): ModelReply {
  const { parts, attachments } = readParts(streamedParts)
  const reply: ModelReply = { ...summarizeParts(parts), finishReason, usage, parts }
  if (attachments.length > 0) reply.attachments = attachments
  if (parts.some(isSignedForPrefix))
    reply.origin = { provider: model.provider, prefix: hashPrefix(messages, tools) }
  else if (!isPlain(parts) || parts.some((part) => part.providerOptions))
    reply.origin = { provider: model.provider }
  return reply
}

/**
 * Refuses a file's URL if the provider cannot fetch it, because some would send the URL as the file's text. Every
 * provider takes the URL of an image.
 */
async function assertUrlsAreFetched(
  node: Caller,
  model: LanguageModel,
  messages: readonly Message[],
): Promise<void> {
  for (const { attachments = [] } of messages) {
    for (const attachment of attachments) {
      const { mediaType } = attachment
      const source = attachment.url === undefined ? undefined : sourceOf(attachment)
      if (!source || !('url' in source) || mediaType.startsWith('image')) continue
      if (isUrlSupported({ mediaType, url: source.url, supportedUrls: await model.supportedUrls })) continue
      throw new ModelRequestError(
        `Node "${node.id}" has a ${mediaType} attachment by URL, which "${model.modelId}" does not fetch. Download the file, and give it as "data".`,
      )
    }
  }
}

/** Honours the global by which applications silence or collect the AI SDK's warnings. */
function reportWarnings(
  node: Caller,
  { provider, modelId }: LanguageModel,
  warnings: SharedV3Warning[],
): void {
  const logger: unknown = Reflect.get(globalThis, 'AI_SDK_LOG_WARNINGS')
  if (typeof logger === 'function') logger({ warnings, provider, model: modelId })
  if (logger === false || typeof logger === 'function') return
  for (const warning of warnings as Record<string, string | undefined>[]) {
    const { type, feature, setting, details, message } = warning
    const text = message ?? [`${type}: ${feature ?? setting}.`, details].join(' ').trim()
    warnFrom(node, 'MODEL_WARNING', `got a warning from the provider of "${modelId}": ${text}`)
  }
}
