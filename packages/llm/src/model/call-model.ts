import { type Node, NonRetryableError } from '@packflow/core'
import { estimateTokens } from '../messages/estimate-tokens'
import type { Message } from '../messages/message'
import { checkCall } from './check-call'
import { explainFailure } from './explain-failure'
import { ModelRequestError, ModelUnavailableError, ReplyCutOffError } from './model-errors'
import { type ModelChoice, resolveModel } from './resolve-model'
import {
  type ModelReply,
  type SamplingOptions,
  type StreamRequest,
  streamReply,
  type ToolDescription,
} from './stream-reply'

/** The `this` of a node's `exec`, or the second argument of `defineNode`'s. */
export type Caller = Pick<Node, 'id' | 'signal' | 'emit' | 'curRetry' | 'params'>

export interface ModelOptions extends ModelChoice, SamplingOptions {
  /** No request is sent whose `estimateTokens` is above this. Default: no limit. */
  maxInputTokens?: number
}

export interface ModelCall extends ModelOptions, StreamRequest {
  /** Emits a `stream_chunk` event for each piece of text. Default false. */
  stream?: boolean
}

/** The payload of a `stream_chunk` event. `attempt` counts from 1, and a higher one replaces the text so far. */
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
}

/**
 * One call to a model from the `exec` of any node, under its signal and with its events. It never retries: the
 * node does, if it has `maxRetries`. A reply that is cut off, filtered or empty is an error.
 */
export async function callModel(node: Caller, call: ModelCall): Promise<ModelReply> {
  checkCall('callModel', node, call, ['messages'])
  assertWithinBudget(node, call)
  const model = resolveModel(node.id, call)
  const attempt = node.curRetry + 1
  const report = ({ usage, finishReason }: Pick<ModelReply, 'usage' | 'finishReason'>): void => {
    const source = { provider: model.provider, model: model.modelId }
    node.emit('custom', {
      kind: 'model_call',
      ...source,
      usage,
      finishReason,
      attempt,
    } satisfies ModelCallPayload)
  }

  let reply: ModelReply
  try {
    reply = await streamReply(model, call, node.signal, (chunk) => {
      if (call.stream) node.emit('stream_chunk', { chunk, attempt } satisfies StreamChunkPayload)
    })
  } catch (error) {
    node.signal.throwIfAborted()
    report({ usage: { inputTokens: 0, outputTokens: 0 }, finishReason: 'error' })
    throw explainFailure(node.id, model.modelId, error)
  }
  report(reply)
  assertWhole(node, model.modelId, reply)
  return reply
}

export function estimateTools(tools: readonly ToolDescription[] = []): number {
  const texts = tools.map(({ name, description, jsonSchema }) =>
    JSON.stringify({ name, description, jsonSchema }),
  )
  return estimateTokens(texts.join(''))
}

export function toAssistantMessage({ text, toolCalls, reasoning }: ModelReply): Message {
  if (toolCalls.length === 0) return { role: 'assistant', content: text }
  return { role: 'assistant', content: text, toolCalls, ...(reasoning.length > 0 && { reasoning }) }
}

function assertWithinBudget(node: Caller, { messages, tools, maxInputTokens }: ModelCall): void {
  if (maxInputTokens === undefined) return
  const tokens = estimateTokens(messages) + estimateTools(tools)
  if (tokens <= maxInputTokens) return
  const message = `Node "${node.id}" would send about ${tokens} tokens, but maxInputTokens is ${maxInputTokens}. Shorten the prompt, or raise the limit.`
  throw new NonRetryableError(message, { code: 'PROMPT_TOO_LARGE' })
}

function assertWhole({ id }: Caller, modelName: string, { text, toolCalls, finishReason }: ModelReply): void {
  if (finishReason === 'length') throw new ReplyCutOffError(id, text)
  if (finishReason === 'content-filter') {
    throw new ModelRequestError(
      `Node "${id}" got a reply that the content filter of "${modelName}" stopped. Reword the prompt.`,
    )
  }
  if (text.trim() === '' && toolCalls.length === 0) {
    throw new ModelUnavailableError(
      `Node "${id}" got an empty reply from "${modelName}". Try again, or reword the prompt.`,
    )
  }
}
