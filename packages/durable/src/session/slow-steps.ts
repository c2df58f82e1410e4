import type { DrivenVisit } from '@packflow/core/internal'

/**
 * Warns of a step that does not end. Such a step holds its run and a worker's slot, and nothing else would show it.
 */
export class SlowSteps {
  /** When each step began, or last finished a batch item. */
  private readonly since = new Map<DrivenVisit, number>()

  constructor(private readonly limitMs: number) {}

  progressed(visit: DrivenVisit): void {
    // A flow is slow only if its nodes are, and a question is meant to wait.
    if (!visit.plan.inner && visit.plan.definition.kind !== 'ask') this.since.set(visit, performance.now())
  }

  ended(visit: DrivenVisit): void {
    this.since.delete(visit)
  }

  check(): void {
    for (const [visit, since] of this.since) {
      if (performance.now() - since < this.limitMs) continue
      this.since.delete(visit)
      if (visit.stop) continue
      const where = `step ${visit.stepId} of run "${visit.run.id}"`
      visit.warn(
        'SLOW_STEP',
        `has made no progress for ${this.limitMs / 1000} s, in ${where}. If it can hang, give it a timeoutMs. If it needs this long, raise slowStepMs.`,
      )
    }
  }
}
