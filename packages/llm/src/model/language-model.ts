import { isObject } from '@packflow/base'
import type { LanguageModel as ModelOrName } from 'ai'

/** A model of any AI SDK provider, such as `anthropic('claude-sonnet-4-5')`. */
export type LanguageModel = Exclude<ModelOrName, string>

/** What turns a name into a model: an AI SDK provider or registry, a function, or one model for all names. */
export type LlmClient =
  { languageModel(name: never): LanguageModel } | ((name: string) => LanguageModel) | LanguageModel

/** A dependency may be a factory that needs a key, which loading and exporting a flow must do without. */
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
