import { isPlainObject } from '@packflow/base'
import type { Guard } from './guard'

/**
 * Returns a join's `branches`, which are local stores, without their denied keys, and adds those keys to
 * `withheld`. If nothing is denied, it returns the same list.
 */
export function hideDenied(
  branches: unknown,
  guard: Guard,
  withheld: Set<string>,
  enclosing: readonly unknown[] = [],
): unknown {
  if (!Array.isArray(branches) || enclosing.includes(branches)) return branches
  const shown = branches.map((store: unknown) => {
    if (!isPlainObject(store)) return store
    const keys = Object.keys(store)
    const allowed = keys.filter((key) => !guard.denies(key))
    if (allowed.length < keys.length) for (const key of keys) if (!allowed.includes(key)) withheld.add(key)
    const inner = hideDenied(store.branches, guard, withheld, [...enclosing, branches])
    if (allowed.length === keys.length && inner === store.branches) return store
    return Object.fromEntries(allowed.map((key) => [key, key === 'branches' ? inner : store[key]]))
  })
  return shown.every((store, index) => store === branches[index]) ? branches : shown
}
