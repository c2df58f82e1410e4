import { type AnyRecord, encodeValue, isObject } from '@packflow/base'
import { kindOf, setOwn } from '@packflow/base/internal'
import { Redactor, Secrets } from '@packflow/telemetry/internal'
import { type HeapKind, HOLE } from './format'

/** Anything that is not a plain container is a leaf. The codec either encodes a leaf whole, or refuses it. */
export function heapKindOf(value: object): HeapKind {
  switch (kindOf(value)) {
    case 'array':
      // A regular expression's match has named fields too.
      return 'index' in value ? 'l' : 'a'
    case 'object':
      if (Object.getOwnPropertySymbols(value).length > 0) return 'l'
      return Object.getPrototypeOf(value) ? 'o' : 'd'
    case 'map':
      return 'm'
    case 'set':
      return 's'
    default:
      return 'l'
  }
}

export function partsOf(value: object, kind: HeapKind): unknown[] {
  const parts: unknown[] = []
  switch (kind) {
    case 'a': {
      const items = value as unknown[]
      if (!items.includes(undefined)) return items.slice()
      for (let index = 0; index < items.length; index++) {
        parts.push(items[index] === undefined && !(index in items) ? HOLE : items[index])
      }
      return parts
    }
    case 'm':
      for (const [key, item] of value as Map<unknown, unknown>) parts.push(key, item)
      return parts
    case 's':
      return [...(value as Set<unknown>)]
    case 'l':
      return [leafText(value)]
    default:
      for (const key of Object.keys(value)) parts.push(key, (value as AnyRecord)[key])
      return parts
  }
}

function leafText(value: object): string {
  return JSON.stringify(encodeValue(value instanceof Error ? storableError(value) : value))
}

/**
 * Replaces the parts of an error that cannot be stored, such as an HTTP client's socket, so that the run which
 * handles it does not fail.
 */
export function storableError(error: Error): Error {
  try {
    encodeValue(error)
    return error
  } catch {
    return new Redactor(new Secrets(), new Set()).show(error)
  }
}

export function emptyContainer(kind: HeapKind): object {
  if (kind === 'a') return []
  if (kind === 'm') return new Map()
  if (kind === 's') return new Set()
  return kind === 'd' ? Object.create(null) : {}
}

/** Replaces a container's content with `parts`. */
export function fillContainer(container: object, parts: readonly unknown[]): void {
  if (Array.isArray(container)) {
    container.length = 0
    for (const [index, part] of parts.entries()) if (part !== HOLE) container[index] = part
    container.length = parts.length
  } else if (container instanceof Set) {
    container.clear()
    for (const part of parts) container.add(part)
  } else if (container instanceof Map) {
    container.clear()
    for (let index = 0; index < parts.length; index += 2) container.set(parts[index], parts[index + 1])
  } else {
    for (const key of Object.keys(container)) delete (container as AnyRecord)[key]
    for (let index = 0; index < parts.length; index += 2)
      setOwn(container, parts[index] as string, parts[index + 1])
  }
}

/** The containers in `value`. Equal values list theirs in the same order, even if their keys are in another order. */
export function containersIn(value: unknown): Set<object> {
  const containers = new Set<object>()
  const add = (part: unknown): unknown => isObject(part) && heapKindOf(part) !== 'l' && containers.add(part)
  add(value)
  for (const container of containers) {
    const kind = heapKindOf(container)
    if (kind !== 'o' && kind !== 'd') partsOf(container, kind).forEach(add)
    else for (const key of Object.keys(container).sort()) add(Reflect.get(container, key))
  }
  return containers
}
