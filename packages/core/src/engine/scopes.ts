import { type Access, MemoryView } from '@packflow/backpack/internal'
import { copyValue } from '@packflow/base/internal'
import type { Run } from './run'
import type { Visit } from './visit'

/*
 * Each visit of an isolated flow has a memory of its own. Its keys are kept in the run's global store, behind
 * a prefix that names the visit, so history, events and checkpoints treat them like any others.
 */

/** The prefix of the global keys that the nodes inside this visit of a flow use. */
export function scopeWithin({ plan, lane, stepId }: Visit): string {
  if (!plan.inner?.isolated) return lane.scope
  // Runs that nodes start on their own memory share one store, and have the same step ids.
  return `${plan.id}@${lane.run.isNested ? `${lane.run.id}:` : ''}${stepId}/`
}

/** Copies the inputs of an isolated flow into the memory of this visit. */
export function fillScope(visit: Visit): void {
  const { plan, view, run } = visit
  emptyScope(visit)
  const copies = new Map<object, object>()
  for (const key of Object.keys(plan.checkedInputs ?? {})) {
    if (Object.hasOwn(run.secrets, key)) continue
    const access = view.access.unguarded()
    const outside = new MemoryView(access, view.local)
    outside.defaults = view.defaults
    if (!outside.has(key)) continue
    const value = copyValue(outside.get(key), { copies })
    access.scope = scopeWithin(visit)
    access.write(key, value)
  }
}

/** Gives unrestricted access to the memory of the nodes inside this visit of a flow. */
export function accessWithin(visit: Visit): Access {
  const access = visit.view.access.unguarded()
  if (visit.plan.inner?.isolated) access.scope = scopeWithin(visit)
  return access
}

/**
 * Deletes the memory of `ended`, if it is isolated, and of the isolated flows inside it. With no `ended`, it
 * deletes them all.
 */
export function closeScopes(run: Run, ended?: Visit): void {
  for (const visit of run.isolatedVisits ?? []) {
    let outer: Visit | undefined = visit
    while (outer && outer !== ended) outer = outer.outer
    if (outer !== ended) continue
    emptyScope(visit)
    run.isolatedVisits?.delete(visit)
  }
}

function emptyScope(visit: Visit): void {
  const access = accessWithin(visit)
  for (const key of access.keys()) if (!Object.hasOwn(visit.run.secrets, key)) access.delete(key)
}
