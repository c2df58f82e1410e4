import type { SharedV3ProviderOptions } from '@ai-sdk/provider'
import { isCount, isDuration, isRecord, isTextList, type OptionRule, type OptionRules } from '@packflow/base'
import type { Message } from '../messages/message'
import type { JsonSchema } from '../schema/read-schema'

export const REASONING_LEVELS = [
  'provider-default',
  'none',
  'minimal',
  'low',
  'medium',
  'high',
  'xhigh',
  'max',
] as const

/** Each is passed to the provider as the AI SDK passes it. Default: the provider's. */
export interface SamplingOptions {
  temperature?: number
  /** The longest reply. */
  maxOutputTokens?: number
  topP?: number
  topK?: number
  presencePenalty?: number
  frequencyPenalty?: number
  stopSequences?: readonly string[]
  seed?: number
  /** How hard the model thinks. Only a model of specification v4 takes it; for an older one, use `providerOptions`. */
  reasoning?: (typeof REASONING_LEVELS)[number]
  /** Settings that only one provider has, under its name. */
  providerOptions?: SharedV3ProviderOptions
}

const isNumber: OptionRule = [Number.isFinite as OptionRule[0], 'a number']

export const SAMPLING_RULES = {
  temperature: isDuration,
  maxOutputTokens: isCount,
  topP: isNumber,
  topK: isNumber,
  presencePenalty: isNumber,
  frequencyPenalty: isNumber,
  stopSequences: isTextList,
  seed: [Number.isInteger as OptionRule[0], 'a whole number'],
  reasoning: [(level) => REASONING_LEVELS.includes(level as never), `one of ${REASONING_LEVELS.join(', ')}`],
  providerOptions: isRecord,
} satisfies OptionRules & Record<keyof SamplingOptions, OptionRule>

export const SAMPLING_OPTIONS = Object.keys(SAMPLING_RULES) as (keyof SamplingOptions)[]

/** Whether the model may call a tool, must call one, must not, or must call the one that is named. */
export type ToolChoice = 'auto' | 'required' | 'none' | { type: 'tool'; toolName: string }

/** What a model is told of a tool. */
export interface ToolDescription {
  readonly name: string
  readonly description: string
  readonly jsonSchema: JsonSchema
  /** What an AI SDK tool adds: settings such as `strict`, or the `id` and `args` of a provider's own tool. */
  readonly sdk?: Readonly<Record<string, unknown>>
}

/** All that decides a model's reply, as plain data. */
export interface WholeRequest {
  model: { provider: string; id: string }
  settings: SamplingOptions & {
    toolChoice?: ToolChoice
    responseFormat?: { type: 'json'; schema: JsonSchema }
  }
  tools: ToolDescription[]
  messages: Message[]
}
