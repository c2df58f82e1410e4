import { normalizeName } from '@packflow/base/internal'

// `token` and `key` alone are left out: they far more often name a piece of text or of a map.
const SECRET_ENDING =
  /(apikeys?|password|passwd|passphrase|secrets?|authorization|cookie|credentials|connectionstring|(private|secret|access)key|(access|api|auth|bearer|bot|github|gitlab|hf|(^|\/)id|refresh|session|slack)token)$/

const MAX_VERDICTS = 10_000
const MAX_REMEMBERED_LENGTH = 64
const verdicts = new Map<string, boolean>()

/** Whether a field of this name holds a secret. Case, `-` and `_` do not matter. */
export function isSecretName(name: string): boolean {
  let isSecret = verdicts.get(name)
  if (isSecret === undefined) {
    isSecret = SECRET_ENDING.test(normalizeName(name))
    if (verdicts.size === MAX_VERDICTS) verdicts.clear()
    if (name.length <= MAX_REMEMBERED_LENGTH) verdicts.set(name, isSecret)
  }
  return isSecret
}
