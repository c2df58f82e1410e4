import type { LanguageModelV3, LanguageModelV3CallOptions, LanguageModelV3StreamPart } from '@ai-sdk/provider'
import { describeType } from '@packflow/base'
import { NonRetryableError, PackflowError } from '@packflow/core'
import { estimateTokens } from '../messages/estimate-tokens'
import { fromModelMessages } from '../messages/from-model-messages'
import type { Message } from '../messages/message'
import { declareConfig } from '../model/identify-model'
import { checkConversation } from './check-conversation'

/** Text, a reply in full, or an error for the call to fail with. */
export type ScriptedReply =
  | string
  | Error
  | {
      text?: string
      reasoning?: string
      toolCalls?: { name: string; input?: unknown }[]
      finishReason?: 'length' | 'content-filter'
    }

export interface ScriptedRequest {
  messages: Message[]
  /** The names of the tools on offer. */
  tools: string[]
}

export interface ScriptedModel extends LanguageModelV3 {
  /** Each request so far, in order. */
  readonly requests: ScriptedRequest[]
}

type Script =
  | readonly ScriptedReply[]
  | ((request: ScriptedRequest, index: number) => ScriptedReply | PromiseLike<ScriptedReply>)

/**
 * A model for tests. Give it a list of replies, or a function that makes a reply from each request. It streams
 * word by word, and reports estimated usage. If the list has run out, the call fails and is not retried.
 * If real providers would refuse a conversation, it fails or warns.
 *
 * @example
 * ```ts
 * import { ChatNode } from '@packflow/llm'
 * import { scriptedModel } from '@packflow/llm/testing'
 *
 * const model = scriptedModel(['Light. Dry. Yours.'])
 * await new ChatNode({ model, prompt: 'A slogan for a tent' }).run({})
 * console.log(model.requests.length) // 1
 * ```
 */
export function scriptedModel(script: Script): ScriptedModel {
  if (!Array.isArray(script) && typeof script !== 'function') {
    throw new PackflowError(
      'INVALID_OPTION',
      `scriptedModel takes an array of replies or a function, but got ${describeType(script)}.`,
    )
  }
  const requests: ScriptedRequest[] = []

  async function respond({ prompt, tools = [] }: LanguageModelV3CallOptions) {
    const request = {
      messages: fromModelMessages(prompt).map(simplify),
      tools: tools.map(({ name }) => name),
    }
    const index = requests.push(request) - 1
    const warnings = checkConversation(request.messages)
    const reply = typeof script === 'function' ? await script(request, index) : script[index]
    if (reply === undefined) {
      const message = `The scripted model has no reply for call ${index + 1}. Add one to its script.`
      throw new NonRetryableError(message, { code: 'SCRIPT_ENDED' })
    }
    if (reply instanceof Error) throw reply
    const {
      text = '',
      reasoning,
      toolCalls = [],
      finishReason,
    } = typeof reply === 'string' ? { text: reply } : reply
    const unified = finishReason ?? (toolCalls.length > 0 ? ('tool-calls' as const) : ('stop' as const))
    return {
      warnings,
      text,
      reasoning,
      calls: toolCalls.map(({ name, input = {} }, position) => ({
        type: 'tool-call' as const,
        toolCallId: `call_${index + 1}_${position + 1}`,
        toolName: name,
        input: typeof input === 'string' ? input : JSON.stringify(input),
      })),
      finishReason: { unified, raw: unified },
      usage: {
        inputTokens: {
          total: estimateTokens(request.messages),
          noCache: undefined,
          cacheRead: undefined,
          cacheWrite: undefined,
        },
        outputTokens: { total: estimateTokens(text), text: undefined, reasoning: undefined },
      },
    }
  }

  const model: ScriptedModel = {
    specificationVersion: 'v3',
    provider: 'scripted',
    modelId: 'scripted',
    supportedUrls: {},
    requests,
    async doGenerate(options) {
      const { text, reasoning, calls, ...ending } = await respond(options)
      const thought = reasoning ? [{ type: 'reasoning' as const, text: reasoning }] : []
      return { content: [...thought, { type: 'text', text }, ...calls], ...ending }
    },
    async doStream(options) {
      const { text, reasoning, calls, warnings, ...ending } = await respond(options)
      const parts: LanguageModelV3StreamPart[] = [
        { type: 'stream-start', warnings },
        ...(reasoning ? streamBlock('reasoning', reasoning) : []),
        ...streamBlock('text', text),
        ...calls,
        { type: 'finish', ...ending },
      ]
      const stream = new ReadableStream<LanguageModelV3StreamPart>({
        start(controller) {
          for (const part of parts) controller.enqueue(part)
          controller.close()
        },
      })
      return { stream }
    },
  }
  // For reuse, every script stands for the same model.
  declareConfig(model, { baseURL: 'scripted:' })
  return model
}

function streamBlock(id: 'text' | 'reasoning', text: string): LanguageModelV3StreamPart[] {
  const deltas = text.split(/(?<=\s)(?=\S)/).map((delta) => ({ type: `${id}-delta` as const, id, delta }))
  return [{ type: `${id}-start`, id }, ...deltas, { type: `${id}-end`, id }]
}

/** Only the fields that a test looks at, whatever else the provider was sent. */
function simplify({ parts: _parts, providerOptions: _options, ...message }: Message): Message {
  if (message.role !== 'tool') return message
  const { outputType: _type, ...result } = message
  return result
}
