import type { StepRow } from '../../src/protocol'

export interface OutlineRow {
  step: StepRow
  depth: number
  /** Which of its node's visits it is, from 1. Absent for the only one. */
  visit: number | undefined
}

/** Each sub-flow's steps under it, and otherwise in the order in which they started. */
export function outlineSteps(steps: readonly StepRow[], byId: ReadonlyMap<string, StepRow>): OutlineRow[] {
  const children = new Map<StepRow | undefined, StepRow[]>()
  const counts = new Map<string, number>()
  const visits = new Map<StepRow, number>()
  for (const step of steps) {
    const visit = (counts.get(step.nodeId) ?? 0) + 1
    counts.set(step.nodeId, visit)
    visits.set(step, visit)
    const found = byId.get(step.parentId ?? '')
    // If the events begin in the middle of a run, a sub-flow appears only after its steps.
    const parent = found && found.index < step.index ? found : undefined
    if (!children.get(parent)?.push(step)) children.set(parent, [step])
  }
  const rows: OutlineRow[] = []
  function add(parent: StepRow | undefined, depth: number): void {
    for (const step of children.get(parent) ?? []) {
      rows.push({ step, depth, visit: counts.get(step.nodeId) === 1 ? undefined : visits.get(step) })
      add(step, depth + 1)
    }
  }
  add(undefined, 0)
  return rows
}
