import { type AnyRecord, isObject } from '@packflow/base'

/** The options that a config and a constructor call by the same name. */
export const RETRY_OPTIONS = ['maxRetries', 'wait', 'backoff', 'maxWaitMs', 'timeoutMs'] as const
export const NODE_OPTIONS = ['namespace', 'permissions', ...RETRY_OPTIONS, 'concurrency'] as const
export const GRAPH_OPTIONS = ['maxVisits', 'concurrency', 'enforceContracts'] as const
/** What a flow promises to have written when it ends. */
export const RESULT_CONTRACTS = ['outputs', 'localOutputs'] as const

/** The named fields of a config, as options. */
export function toOptions(config: object, names: readonly string[]): AnyRecord {
  return translate(config, names, 'unlimited', Infinity)
}

/** The named options, as fields of a config. */
export function toFields(options: unknown, names: readonly string[]): AnyRecord {
  return isObject(options) ? translate(options, names, Infinity, 'unlimited') : {}
}

function translate(source: object, names: readonly string[], from: unknown, to: unknown): AnyRecord {
  const translated: AnyRecord = {}
  for (const name of names) {
    const value = (source as AnyRecord)[name]
    if (value !== undefined) translated[name] = value === from && name !== 'namespace' ? to : value
  }
  return translated
}
