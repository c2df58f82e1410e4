import { type LocalStore, MemoryView } from '@packflow/backpack/internal'
import { isEqual, PackflowError } from '@packflow/base'
import type { PlanFlow } from '../plan/plan'
import { accessWithin } from './scopes'
import type { Visit } from './visit'

/** Gives the branch around a flow the values that the flow hands back. `ends` are its ended branches' stores. */
export function handBack(visit: Visit, ends: readonly LocalStore[]): void {
  const { view, plan, lane } = visit
  const { handedBack, isolated } = plan.inner as PlanFlow
  handBackLocals(visit, handedBack, ends)
  for (const key of isolated ? Object.keys(plan.outputs ?? {}) : []) {
    const access = accessWithin(visit)
    if (!access.has(key)) continue
    const value = access.read(key)
    access.scope = lane.scope
    new MemoryView(access, view.local).set(key, value)
  }
}

export function handBackLocals(visit: Visit, keys: readonly string[], ends: readonly LocalStore[]): void {
  const { local } = visit.view
  for (const key of keys) {
    const end = authorOf(visit, key, ends)
    const access = accessWithin(visit)
    if (end) access.writeLocal(local, key, access.readLocal(end, key))
    else if (visit.plan.inner?.isolated && access.has(key)) access.writeLocal(local, key, access.read(key))
  }
}

/** The one store whose value for `key` is the flow's result, if any has the key. */
function authorOf({ view, plan }: Visit, key: string, ends: readonly LocalStore[]): LocalStore | undefined {
  const holders = ends.filter((end) => end.has(key))
  if (holders.length < 2) return holders[0]
  const isInherited = (end: LocalStore): boolean =>
    !plan.inner?.isolated && view.local.has(key) && isEqual(end.get(key), view.local.get(key))
  const [first, ...others] = holders.filter((end) => !isInherited(end))
  if (others.every((other) => isEqual(other.get(key), first?.get(key)))) return first
  const message = `Flow "${plan.id}" hands back "${key}", but its branches ended with different values for it. Collect them with a join, and write "${key}" there.`
  throw new PackflowError('AMBIGUOUS_OUTPUT', message)
}
