import { deepFreeze, isObject } from '@packflow/base'
import { copyValue, isSealed, kindOf } from '@packflow/base/internal'

/** What keeps one object from being changed. Stored runs hold these numbers. */
export const Lock = {
  NONE: 0,
  NOT_EXTENSIBLE: 1,
  SEALED: 2,
  FROZEN: 3,
  /** A map, set or date inside a value that `deepFreeze` has frozen. Its methods refuse changes too. */
  METHODS: 4,
  /** A value that `deepFreeze` was given, which a run shares and never copies. */
  DEEP: 5,
} as const

export function lockOf(value: object): number {
  if (Object.isExtensible(value)) return Lock.NONE
  if (!Object.isFrozen(value)) return Object.isSealed(value) ? Lock.SEALED : Lock.NOT_EXTENSIBLE
  if (isSealed(value)) return Lock.DEEP
  const kind = kindOf(value)
  const mutator = kind === 'date' ? 'setTime' : (kind === 'map' || kind === 'set') && 'clear'
  return mutator && Object.hasOwn(value, mutator) ? Lock.METHODS : Lock.FROZEN
}

/** Gives each object its lock. Call it once all of them have their content. */
export function applyLocks(locks: readonly (readonly [object, number])[]): void {
  for (const [value, lock] of locks) {
    if (lock === Lock.NOT_EXTENSIBLE) Object.preventExtensions(value)
    else if (lock === Lock.SEALED) Object.seal(value)
    else if (lock === Lock.FROZEN) Object.freeze(value)
  }
  // They go in a list, so that none of them counts as a value that `deepFreeze` was given.
  deepFreeze(locks.flatMap(([value, lock]) => (lock === Lock.METHODS ? [value] : [])))
  for (const [value, lock] of locks) if (lock === Lock.DEEP) deepFreeze(value)
}

/**
 * A deep copy in which each object is as frozen or sealed as its original. `replacements` maps objects
 * to what the copy holds in their place.
 */
export function copyWithLocks<Value>(
  value: Value,
  replacements: ReadonlyMap<object, object> = new Map(),
): Value {
  if (!isObject(value)) return value
  const copies = new Map(replacements)
  const copy = copyValue(value, { copies, instances: true })
  const locks: [object, number][] = []
  for (const [original, twin] of copies)
    if (!Object.isExtensible(original) && !replacements.has(original)) locks.push([twin, lockOf(original)])
  if (locks.length > 0) applyLocks(locks)
  return copy
}
