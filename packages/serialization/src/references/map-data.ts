import { isPlainObject } from '@packflow/base'
import { setOwn } from '@packflow/base/internal'
import { isSecretName } from '@packflow/telemetry/internal'
import type { Path } from '../text/source'

/**
 * Maps a value that is not a plain object or array. `isSecret` says whether an enclosing field has a secret's
 * name.
 */
export type MapLeaf = (leaf: unknown, path: Path, isSecret: boolean) => unknown

/** A deep copy with each leaf replaced. A field whose leaf becomes undefined is left out. */
export function mapData(value: unknown, mapLeaf: MapLeaf, path: Path = [], isSecret = false): unknown {
  if (Array.isArray(value))
    return Array.from(value, (item, index) => mapData(item, mapLeaf, [...path, index], isSecret) ?? null)
  if (!isPlainObject(value)) return mapLeaf(value, path, isSecret)
  const mapped = {}
  for (const name of Object.keys(value)) {
    const field = value[name]
    // In a JSON Schema, `properties.password` describes a password and holds none.
    const namesSecret = isSecretName(name) && !(path.at(-1) === 'properties' && isPlainObject(field))
    const copy = mapData(field, mapLeaf, [...path, name], isSecret || namesSecret)
    if (copy !== undefined) setOwn(mapped, name, copy)
  }
  return mapped
}
