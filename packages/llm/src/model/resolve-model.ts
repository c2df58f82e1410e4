import { NonRetryableError } from '@packflow/core'
import { DeferredClient, isLanguageModel, type LanguageModel, type LlmClient } from './language-model'
import { HOW_TO_CONFIGURE, modelFromEnv, readSetting } from './model-from-env'
import { plainCause } from './plain-cause'

export interface ModelChoice {
  /** A model, or its name. Default: `PACKFLOW_MODEL`. */
  model?: LanguageModel | string
  /** Turns the name into a model. Default: the provider that the environment configures. */
  llmClient?: LlmClient
}

/**
 * The provider's name, if a model is configured. It does not throw: a replay needs no model, and a call reports a
 * missing one.
 */
export function findProvider(choice: ModelChoice): string | undefined {
  try {
    return resolveModel('', choice).provider
  } catch {
    return undefined
  }
}

export function resolveModel(nodeId: string, { model, llmClient: given }: ModelChoice): LanguageModel {
  if (isLanguageModel(model)) return model
  const llmClient = given instanceof DeferredClient ? given.get() : given
  if (llmClient === undefined) return modelFromEnv({ model })
  if (isLanguageModel(llmClient)) return llmClient
  const name = model ?? readSetting('PACKFLOW_MODEL')
  if (!name) {
    // A client may itself read the environment, as that of the packflow command does.
    const message = `Node "${nodeId}" has no model name. Give it a "model", or set PACKFLOW_MODEL.\nIs no provider configured yet? ${HOW_TO_CONFIGURE}`
    throw new NonRetryableError(message, { code: 'NO_MODEL' })
  }
  let cause: unknown
  try {
    const resolved = 'languageModel' in llmClient ? llmClient.languageModel(name as never) : llmClient(name)
    if (isLanguageModel(resolved)) return resolved
  } catch (error) {
    cause = error
  }
  const reason =
    cause instanceof Error ? cause.message : 'It must be an AI SDK provider, such as createOpenAI().'
  const message = `Node "${nodeId}" got no model for "${name}" from its llmClient. ${reason}`
  throw new NonRetryableError(message, { code: 'INVALID_MODEL', cause: plainCause(cause) })
}
