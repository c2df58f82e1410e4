import { isObject, isPlainObject } from '@packflow/base'
import { isSecretName } from '@packflow/telemetry/internal'
import { mapData } from '../references/map-data'
import { hasUrlPassword } from '../references/secret-texts'

/** Deletes each `default` that holds a secret, as one read from the environment does. Says if there was any. */
export function removeSecretDefaults(schema: unknown, isSecret = false): boolean {
  if (!isObject(schema)) return false
  let isChanged = false
  for (const [keyword, value] of Object.entries(schema)) {
    if (keyword === 'default') {
      if (holdsSecret(value, isSecret)) isChanged = Reflect.deleteProperty(schema, keyword)
    } else if (keyword === 'properties' && isPlainObject(value)) {
      for (const [name, property] of Object.entries(value))
        if (removeSecretDefaults(property, isSecret || isSecretName(name))) isChanged = true
    } else if (removeSecretDefaults(value, isSecret)) isChanged = true
  }
  return isChanged
}

function holdsSecret(value: unknown, isUnderSecretName: boolean): boolean {
  let isFound = false
  function check(leaf: unknown, _path: unknown, isSecret: boolean): void {
    if (typeof leaf === 'string') isFound ||= isSecret ? leaf !== '' : hasUrlPassword(leaf)
    else if (typeof leaf === 'number') isFound ||= isSecret
  }
  mapData(value, check, [], isUnderSecretName)
  return isFound
}
