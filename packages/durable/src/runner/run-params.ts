import { type AnyRecord, checkOptions, isPlainObject, type OptionRule, PackflowError } from '@packflow/base'
import type { SharedStore } from '@packflow/core'
import { copyRunParams } from '@packflow/core/internal'
import { isSecretName } from '@packflow/telemetry/internal'
import { type PackedValue, packValue, unpackValue } from '../heap/packed-value'
import { SecretMask } from '../heap/secret-mask'
import { reading } from './read-journal'
import type { LoadedRun } from './run-detail'
import { DRIVE_RULES, type DriveOptions, type PerRunOptions } from './runner-options'

export function packParams(
  params: Readonly<SharedStore> | undefined,
  secrets: SecretMask,
): PackedValue | undefined {
  if (!params || Object.keys(params).length === 0) return undefined
  const copy = copyRunParams(params)
  assertNoSecret(copy, 'params', new Set())
  return packValue(copy, secrets, 'params')
}

/** Without `secrets`, any that the params contain are shown as `***`. */
export function paramsOf(
  { record, detail: { params } }: LoadedRun,
  secrets = new SecretMask(),
): SharedStore | undefined {
  return params && reading(record.runId, () => unpackValue(params, secrets) as SharedStore)
}

/** Works out one run's `secrets` and `context`, from options that may be functions of the run. */
export async function optionsFor(
  run: LoadedRun,
  given: PerRunOptions,
): Promise<{ [Name in keyof Required<PerRunOptions>]: DriveOptions[Name] }> {
  const { runId, flowName } = run.record
  const resolve = async (name: keyof PerRunOptions): Promise<unknown> => {
    const option = given[name]
    if (typeof option !== 'function') return option
    try {
      const value = await option({ runId, flowName, params: paramsOf(run) ?? {} })
      // What it returned may be a secret, and so must not be quoted.
      const shown = typeof value === 'string' ? null : value
      checkOptions('Its result', { [name]: shown }, { [name]: DRIVE_RULES[name] as OptionRule })
      return value
    } catch (cause) {
      const message = `The "${name}" function failed for run "${runId}". ${cause instanceof Error ? cause.message : cause}`
      throw new PackflowError('RUN_SETUP_FAILED', message, { cause })
    }
  }
  return { secrets: (await resolve('secrets')) as AnyRecord, context: (await resolve('context')) as object }
}

/**
 * Refuses a secret in a run's params. A node's secret param can be masked, since its flow supplies it again on a
 * resume. Nothing would supply a run's.
 */
function assertNoSecret(value: unknown, path: string, seen: Set<unknown>): void {
  if (!(isPlainObject(value) || Array.isArray(value)) || seen.has(value)) return
  seen.add(value)
  for (const [key, field] of Object.entries(value)) {
    if (typeof field === 'string' && isSecretName(key)) {
      const message = `"${path}.${key}" is named like a secret, and a durable run stores its params. Pass it in "secrets" or "context".`
      throw new PackflowError('INVALID_OPTION', message)
    }
    assertNoSecret(field, `${path}.${key}`, seen)
  }
}
