import { copyValue } from '@packflow/base/internal'
import type { DrivenVisit, PlanNode } from '@packflow/core/internal'
import { Lock, lockOf } from '../heap/locks'
import { containersIn, fillContainer, heapKindOf, partsOf } from '../heap/parts'

/**
 * Repeats on `input` the changes that the recorded exec made to its own input. Returns the result, which points
 * into `input` wherever the recorded result pointed into the recorded input.
 */
export function replayOnInput(
  visit: DrivenVisit,
  input: unknown,
  [twins, result]: [object[], unknown],
): unknown {
  const containers = [...containersIn(input)]
  const copies = new Map(twins.map((twin, index) => [twin, containers[index] as object]))
  // A change to memory may have been another branch's, which is replayed too.
  const skipped = containersIn(runsBesideOthers(visit.plan) && visit.run.values)
  for (const twin of twins) {
    const container = copies.get(twin) as object
    // Nothing can have changed a frozen container, and it cannot be filled again.
    if (skipped.has(container) || isImmutable(container)) continue
    const parts = partsOf(twin, heapKindOf(twin)).map((part) => copyValue(part, { copies }))
    fillContainer(container, parts)
  }
  return copyValue(result, { copies })
}

/** `Object.freeze` does not stop a map or a set from changing. */
function isImmutable(container: object): boolean {
  const isCollection = container instanceof Map || container instanceof Set
  return lockOf(container) >= (isCollection ? Lock.METHODS : Lock.FROZEN)
}

function runsBesideOthers({ parent }: PlanNode): boolean {
  return (
    parent !== undefined &&
    (parent.inner?.parallel || parent.batch === 'parallel' || runsBesideOthers(parent))
  )
}
