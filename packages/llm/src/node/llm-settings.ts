import type { StandardSchema } from '@packflow/contracts'
import { type ContractCheck, checkContract } from '@packflow/contracts'
import {
  type AnyNode,
  ContractValidationError,
  type DataContract,
  type Memory,
  type NodeOptions,
  warnFrom,
} from '@packflow/core'
import { z } from 'zod'
import { conversationSchema, type Message } from '../messages/message'
import { fillTemplate, templateKeys } from '../messages/template'
import type { ModelOptions } from '../model/call-model'
import type { Caller } from '../model/caller'
import {
  REASONING_LEVELS,
  SAMPLING_OPTIONS,
  SAMPLING_RULES,
  type ToolChoice,
  type ToolDescription,
} from '../model/model-request'
import { findProvider } from '../model/resolve-model'
import { makeSendable } from '../sendable/make-sendable'
import {
  countParam,
  isContract,
  isOverridden,
  keyParam,
  type NodeKind,
  pick,
  RETRY_OPTIONS,
  scopeParam,
  textParam,
} from './node-kind'

/** What every node that calls a model takes. Such a node makes 3 attempts by default, waiting 0.5 s and then 1 s. */
export interface LlmNodeOptions extends NodeOptions, ModelOptions {
  /** A template, like `prompt`. */
  systemPrompt?: string
  /** A template: `{{key}}`, `{{key.field}}` and `{{params.name}}` are filled once. Without it, the node continues the conversation. */
  prompt?: string
  /** Where the conversation is. Default `messages`. */
  messagesKey?: string
  outputKey?: string
  /** `local` writes to the branch's own store, so that parallel branches keep their answers apart. Default `global`. */
  outputScope?: 'global' | 'local'
  /** Added to the contract that the templates imply. */
  inputs?: DataContract
}

/** The prep result of a node that calls a model. */
export interface ModelRequest {
  messages: Message[]
}

export interface Defaults {
  outputKey: string
  prompt?: string
}

const numberParam = z.number().optional().describe('a number')

export const LLM_KIND = {
  params: {
    model: textParam,
    temperature: z.number().min(0).max(2).optional().describe('a number from 0 to 2'),
    maxOutputTokens: countParam,
    maxInputTokens: countParam,
    topP: numberParam,
    topK: numberParam,
    presencePenalty: numberParam,
    frequencyPenalty: numberParam,
    stopSequences: z.array(z.string().min(1)).optional().describe('a list of strings'),
    seed: z.int().optional().describe('a whole number'),
    reasoning: z.enum(REASONING_LEVELS).optional().describe(SAMPLING_RULES.reasoning[1]),
    providerOptions: z
      .record(z.string(), z.record(z.string(), z.unknown()))
      .optional()
      .describe('an object of settings for each provider'),
    systemPrompt: z.string().optional().describe('a string'),
    prompt: textParam,
    messagesKey: keyParam,
    outputKey: keyParam,
    outputScope: scopeParam,
  },
  codeOnly: { inputs: isContract },
} satisfies NodeKind

export const anyPresentValue = z.unknown().refine((value) => value !== undefined, 'Required')

export function retryOptionsOf(options: NodeOptions): NodeOptions {
  return { maxRetries: 3, wait: 0.5, backoff: 2, ...pick(options, RETRY_OPTIONS) }
}

const endsOfConversations = new WeakSet<Message>()

/** Whether the last message is from the assistant, and was written by a subclass rather than read from memory. */
export function endsInPrefill(messages: readonly Message[]): boolean {
  const last = messages.at(-1)
  return last?.role === 'assistant' && !last.origin && !endsOfConversations.has(last)
}

/** How one node makes its request and where it puts the answer. It is the same in every visit. */
export class LlmSettings {
  /** What `callModel` and `callStructured` take. */
  readonly callOptions: ModelOptions
  readonly messagesKey: string
  readonly outputKey: string
  readonly isLocal: boolean
  /**
   * Whether the node continues the conversation. It does if it has no `prompt`, and no subclass writes its
   * messages.
   */
  readonly isConversation: boolean
  private readonly options: LlmNodeOptions

  constructor(node: AnyNode, options: LlmNodeOptions, defaults: Defaults) {
    const hasOwnMessages = isOverridden(node, 'prep', 'buildMessages')
    this.options = { ...options, prompt: options.prompt ?? (hasOwnMessages ? undefined : defaults.prompt) }
    this.callOptions = pick(options as LlmNodeOptions & { toolChoice?: ToolChoice }, [
      'toolChoice',
      'model',
      'llmClient',
      'maxInputTokens',
      ...SAMPLING_OPTIONS,
    ])
    this.messagesKey = options.messagesKey ?? 'messages'
    this.outputKey = options.outputKey ?? defaults.outputKey
    this.isLocal = options.outputScope === 'local'
    this.isConversation = this.options.prompt === undefined && !hasOwnMessages
  }

  get inputs(): DataContract {
    const { systemPrompt = '', prompt = '', inputs } = this.options
    const keys = [...templateKeys(systemPrompt), ...templateKeys(prompt)]
    return {
      ...Object.fromEntries(keys.map((key) => [key, anyPresentValue])),
      ...this.conversation,
      ...inputs,
    }
  }

  /** The contract of the conversation, for a node that has one. */
  get conversation(): DataContract {
    return this.isConversation ? { [this.messagesKey]: conversationSchema } : {}
  }

  /**
   * The output contracts of a node. `results` go to its output scope, and `shared` keys stay in the store that has
   * them.
   */
  outputs(
    results: Record<string, StandardSchema>,
    shared?: DataContract,
  ): { outputs: DataContract; localOutputs?: DataContract } {
    return this.isLocal
      ? { outputs: { ...shared }, localOutputs: results }
      : { outputs: { ...shared, ...results } }
  }

  buildMessages(node: AnyNode, memory: Memory): Message[] {
    const { systemPrompt, prompt } = this.options
    const system: Message[] = systemPrompt
      ? [{ role: 'system', content: fillTemplate(systemPrompt, node, memory) }]
      : []
    if (prompt !== undefined)
      return [...system, { role: 'user', content: fillTemplate(prompt, node, memory) }]
    const { values, violations } = checkContract(
      { [this.messagesKey]: conversationSchema },
      (key) => memory[key],
    ) as ContractCheck
    if (violations.length > 0) throw new ContractValidationError(node.id, 'input', violations)
    const conversation = values[this.messagesKey] as Message[]
    endsOfConversations.add(conversation.at(-1) as Message)
    return [...system, ...conversation]
  }

  /** The messages as they will be sent. If `maxInputTokens` shortens them, it emits an event. */
  fit(
    node: Pick<Caller, 'emit'>,
    messages: Message[],
    tools?: readonly ToolDescription[],
    hasPrefill = endsInPrefill(messages),
  ): Message[] {
    return makeSendable(messages, {
      tools,
      hasPrefill,
      maxInputTokens: this.options.maxInputTokens,
      provider: () => findProvider(this.callOptions),
      onMisfit: (problem) => warnFrom(node as Caller, 'MESSAGE_FIELD_IGNORED', problem),
      onLoss: (kind, count) => node.emit('custom', { kind, count }),
    })
  }

  write(memory: Memory, key: string, value: unknown): void {
    const store = this.isLocal ? memory.local : memory
    store[key] = value
  }

  /** Changes the conversation in place, so that one in the local store stays there. */
  append(memory: Memory, messages: Message[]): void {
    if (this.isConversation) memory[this.messagesKey].push(...messages)
  }
}
