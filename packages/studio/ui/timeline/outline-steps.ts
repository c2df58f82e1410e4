import type { StepRow } from '../../src/protocol'

export interface OutlineRow {
  step: StepRow
  depth: number
}

/** Each sub-flow's steps under it, and otherwise in the order in which they started. */
export function outlineSteps(steps: readonly StepRow[], byId: ReadonlyMap<string, StepRow>): OutlineRow[] {
  const children = new Map<StepRow | undefined, StepRow[]>()
  for (const step of steps) {
    const found = byId.get(step.parentId ?? '')
    // Where events begin midway, a sub-flow is heard of only after its steps.
    const parent = found && found.index < step.index ? found : undefined
    if (!children.get(parent)?.push(step)) children.set(parent, [step])
  }
  const rows: OutlineRow[] = []
  function add(parent: StepRow | undefined, depth: number): void {
    for (const step of children.get(parent) ?? []) {
      rows.push({ step, depth })
      add(step, depth + 1)
    }
  }
  add(undefined, 0)
  return rows
}
