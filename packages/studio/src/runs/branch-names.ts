import type { BackpackEvent } from '@packflow/core'

/** The most parts that a name keeps. In a loop that forks with no join, it would otherwise grow on each pass. */
const MAX_PARTS = 3

/** A step's id is its branch's key, then its number on that branch. */
const keyOf = (stepId: string): string => stepId.slice(0, Math.max(0, stepId.indexOf('.')))

/**
 * Numbers the branches of each fan-out from 1, in the order of their triggers. `2.1` is the first branch
 * inside the second.
 */
export class BranchNames {
  private readonly names = new Map<string, string | undefined>()
  /** How many branches each step has begun. */
  private readonly counts = new Map<string, number>()
  private readonly batches = new Set<string>()

  /** Undefined outside any fan-out. */
  of(stepId: string): string | undefined {
    return this.names.get(keyOf(stepId))
  }

  record({ type, payload, stepId = '', parentStepId = '0' }: BackpackEvent): void {
    if (type === 'edge_taken') this.begin(payload.toStepId, stepId, true)
    // A sub-flow's steps keep the name of the outer branch. In a batch flow, each item gets a new name.
    else if (type === 'node_start') this.begin(stepId, parentStepId, this.batches.has(parentStepId))
    else if (type === 'node_end') this.counts.delete(stepId)
    else if (type === 'local_write' && payload.key === '$params') this.batches.add(stepId)
  }

  private begin(stepId: string, by: string, isOneOfMany: boolean): void {
    const key = keyOf(stepId)
    if (key === keyOf(by) || this.names.has(key)) return
    const outer = this.of(by)
    const count = (this.counts.get(by) ?? 0) + 1
    if (isOneOfMany) this.counts.set(by, count)
    const parts = [...(outer?.split('.') ?? []), count]
    this.names.set(key, isOneOfMany ? parts.slice(-MAX_PARTS).join('.') : outer)
  }
}
