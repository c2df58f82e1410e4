import { type AnyRecord, isObject } from '@packflow/base'
import { isSecretName } from '@packflow/telemetry/internal'
import type { SecretMask } from '../heap/secret-mask'

/** Shorter values are too likely to be something else. */
const MIN_NAMED_LENGTH = 4
const MIN_ENVIRONMENT_LENGTH = 12
const MIN_SECRET_NUMBER = 1000

/**
 * Returns a test for values that look like secrets, and that the mask would not hide. It finds a value under a
 * secret's name, a secret number, a Basic header, and a key from the environment.
 */
export function findExposedSecrets(
  mask: SecretMask,
  secrets: AnyRecord,
): (value: string | number, key: string | number) => boolean {
  const numbers = new Set(
    Object.values(secrets).flatMap((secret) => (isObject(secret) ? Object.values(secret) : [secret])),
  )
  let fromEnvironment: string[] | undefined
  return (value, key) => {
    if (typeof value === 'number') return Math.abs(value) >= MIN_SECRET_NUMBER && numbers.has(value)
    if (value.length < MIN_NAMED_LENGTH) return false
    // An object's keys are stored as texts too, each under itself.
    const isNamed = typeof key === 'string' && key !== value && isSecretName(key)
    if (isNamed || (/^Basic [A-Za-z0-9+/]{8,}={0,2}$/.test(value) && /[0-9=+/]|[a-z][A-Z]/.test(value)))
      return mask.mask(value) === value
    if (value.length < MIN_ENVIRONMENT_LENGTH) return false
    fromEnvironment ??= environmentSecrets()
    return fromEnvironment.some((secret) => value.includes(secret) && mask.mask(value).includes(secret))
  }
}

/** Each read of the environment is slow, so only the values under a secret's name are read. */
function environmentSecrets(): string[] {
  const env = globalThis.process?.env ?? {}
  const values = Object.getOwnPropertyNames(env).flatMap(
    (name) => (isSecretName(name) && env[name]?.trim()) || [],
  )
  return values.filter((value) => value.length >= MIN_ENVIRONMENT_LENGTH)
}
