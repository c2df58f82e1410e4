import type { LanguageModelV2, LanguageModelV3 } from '@ai-sdk/provider'
import { isObject } from '@packflow/base'

// biome-ignore lint/suspicious/noExplicitAny: so that a LanguageModel still fits where any version of the AI SDK takes one
type Unchecked = any

/** A model of specification v4, whose types are in a package that needs Node 22. */
interface NewerLanguageModel {
  readonly specificationVersion: Unchecked
  readonly provider: string
  readonly modelId: string
  readonly supportedUrls: LanguageModelV3['supportedUrls']
  doGenerate(options: Unchecked): PromiseLike<Unchecked>
  doStream(options: Unchecked): PromiseLike<Unchecked>
}

/** A model of any AI SDK provider, of specification v2, v3 or v4. */
export type LanguageModel = LanguageModelV2 | LanguageModelV3 | NewerLanguageModel

/** What turns a name into a model: an AI SDK provider or registry, a function, or one model for all names. */
export type LlmClient =
  { languageModel(name: never): LanguageModel } | ((name: string) => LanguageModel) | LanguageModel

/**
 * An `llmClient` dependency that is fetched at the first call. Its factory may need a key, and loading or
 * exporting a flow must work without one.
 */
export class DeferredClient {
  constructor(readonly get: () => LlmClient) {}
}

export function isLanguageModel(value: unknown): value is LanguageModel {
  return isObject(value) && typeof (value as LanguageModel).doStream === 'function'
}

export function isLlmClient(value: unknown): boolean {
  if (value instanceof DeferredClient) return true
  return (
    typeof value === 'function' || isLanguageModel(value) || (isObject(value) && 'languageModel' in value)
  )
}
