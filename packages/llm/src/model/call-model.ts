import { NonRetryableError, warnFrom } from '@packflow/core'
import { estimateTokens } from '../messages/estimate-tokens'
import type { Message } from '../messages/message'
import { estimateTools } from '../sendable/fit-budget'
import { makeSendable } from '../sendable/make-sendable'
import type { Caller } from './caller'
import { checkCall, checkToolChoice } from './check-call'
import type { ModelReply } from './model-reply'
import {
  SAMPLING_OPTIONS,
  type SamplingOptions,
  type ToolChoice,
  type ToolDescription,
  type WholeRequest,
} from './model-request'
import { type ModelChoice, resolveModel } from './resolve-model'
import { type AnswerCheck, sendRequest } from './send-request'

export interface ModelOptions extends ModelChoice, SamplingOptions {
  /** If a request's `estimateTokens` is above this, it is not sent. Default: no limit. */
  maxInputTokens?: number
}

export interface ModelCall extends ModelOptions {
  messages: readonly Message[]
  tools?: readonly ToolDescription[]
  /** Default `auto`. */
  toolChoice?: ToolChoice
  /** Emits `stream_chunk` and `reasoning_chunk` events as the reply comes. Default false. */
  stream?: boolean
}

const SETTINGS = [...SAMPLING_OPTIONS, 'toolChoice', 'responseFormat'] as const

/**
 * Calls a model from the `exec` of any node. The call uses the node's signal, and emits the node's events. It
 * throws if the reply is cut off, filtered or empty. It never retries, so give the node `maxRetries`.
 *
 * @example
 * ```ts
 * import { callModel } from '@packflow/llm'
 * import { Node } from 'packflow'
 *
 * class Summarize extends Node {
 *   override async exec(text: string) {
 *     const reply = await callModel(this, { messages: [{ role: 'user', content: `Summarize: ${text}` }] })
 *     return reply.text
 *   }
 * }
 * ```
 */
export async function callModel(node: Caller, call: ModelCall): Promise<ModelReply> {
  checkCall('callModel', node, call, ['messages'])
  return askModel(node, call)
}

/** `callModel` for options that have been checked. */
export function askModel(
  node: Caller,
  call: ModelCall & Pick<WholeRequest['settings'], 'responseFormat'>,
  check?: AnswerCheck,
): Promise<ModelReply> {
  const tools = (call.tools ?? []).map(({ name, description, jsonSchema, sdk }) => ({
    name,
    description,
    jsonSchema,
    ...(sdk && { sdk }),
  }))
  checkToolChoice(`Node "${node.id}"`, call.toolChoice, tools)
  const model = resolveModel(node.id, call)
  // The built-in nodes have already done this in `prep`. Messages that were written in code still need it.
  const toSendable = (given: readonly Message[]): Message[] =>
    makeSendable(given, {
      tools,
      hasPrefill: true,
      provider: () => model.provider,
      onMisfit: (problem) => warnFrom(node, 'MESSAGE_FIELD_IGNORED', problem),
    })
  const messages = toSendable(call.messages)
  assertWithinBudget(node, { ...call, messages })
  const given = SETTINGS.filter((name) => call[name] !== undefined)
  const settings = Object.fromEntries(given.map((name) => [name, call[name]]))
  const request = { model: { provider: model.provider, id: model.modelId }, settings, tools, messages }
  const asked = check && (check.messages === call.messages ? messages : toSendable(check.messages))
  return sendRequest(node, model, request, call.stream ?? false, asked && { ...check, messages: asked })
}

function assertWithinBudget(node: Caller, { messages, tools, maxInputTokens }: ModelCall): void {
  if (maxInputTokens === undefined) return
  const tokens = estimateTokens(messages) + estimateTools(tools)
  if (tokens <= maxInputTokens) return
  const message = `Node "${node.id}" would send about ${tokens} tokens, but its limit is ${maxInputTokens}.`
  const advice = { kind: 'raise-input-limit', text: 'Shorten the prompt, or raise maxInputTokens.' }
  throw new NonRetryableError(message, { code: 'PROMPT_TOO_LARGE', advice })
}
