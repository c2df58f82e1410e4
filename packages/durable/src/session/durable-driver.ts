import { isObject } from '@packflow/base'
import { kindOf } from '@packflow/base/internal'
import type { Limiter } from '@packflow/core'
import type {
  DrivenBranch,
  DrivenVisit,
  DrivenWork,
  Driver,
  SavedBranch,
  Trigger,
} from '@packflow/core/internal'
import { type Checkpoints, hasExec } from './checkpoints'
import type { Committer } from './committer'
import { Drain } from './drain'
import type { Questions } from './questions'
import type { Restorer } from './restorer'

export interface DriverParts {
  restorer: Restorer
  checkpoints: Checkpoints
  committer: Committer
  questions: Questions
  slotOwner: NonNullable<Driver['slotOwner']>
  attempt: Driver['attempt']
  /** After a failure, the visits that it ended report their start again. */
  isRetry: boolean
  /** Stops the run for state that cannot be stored. */
  onUnstorable(error: unknown): void
}

/** Skips what an earlier process finished, and lets each phase start only once all before it is stored. */
export class DurableDriver implements Driver {
  readonly slotOwner: Driver['slotOwner']
  readonly attempt: Driver['attempt']
  readonly drain = new Drain()

  constructor(private readonly parts: DriverParts) {
    this.slotOwner = parts.slotOwner
    this.attempt = parts.attempt
  }

  prep(visit: DrivenVisit): unknown {
    const { restorer, checkpoints, committer } = this.parts
    const { resumed } = checkpoints.of(visit.branch)
    if (resumed) return restorer.restoreVisit(visit, resumed)
    this.record(() => checkpoints.arrived(visit))
    return this.afterCommit(visit, () => {
      if (this.drain.hasBegun && !visit.stop) return this.drain.hold(visit)
      committer.openPhase(visit)
      const result = visit.runPrep()
      return visit.plan.batch || visit.plan.definition.kind.endsWith('batch') ? listItems(result) : result
    })
  }

  exec(visit: DrivenVisit): unknown {
    const { restorer, checkpoints, committer, questions } = this.parts
    const { resumed } = checkpoints.of(visit.branch)
    const isAsk = visit.plan.definition.kind === 'ask'
    if (resumed?.exec) return restorer.resultOf(resumed.exec, visit)
    if (!resumed) {
      this.record(() => checkpoints.prepared(visit))
      committer.closePhase(visit)
      if (isAsk) visit.notice('question_asked', { id: visit.stepId, question: visit.prepResult })
    }
    if (!hasExec(visit.plan)) return visit.runExec()
    return this.afterCommit(visit, () => (isAsk && !visit.stop ? questions.ask(visit) : visit.runExec()))
  }

  async item(work: DrivenWork, input: unknown, proceed: () => Promise<unknown>): Promise<unknown> {
    const { restorer, checkpoints, committer } = this.parts
    const { visit, item } = work
    const stored = checkpoints.of(visit.branch).resumed?.items?.get(item as number)
    if (stored) return restorer.resultOf(stored, visit)
    if (this.drain.hasBegun && !work.stop) return this.drain.hold(work)
    this.drain.itemStarted(work)
    const result = await proceed()
    // What an item returns once it has been told to stop may be only a part of its work.
    if (!work.stop) {
      // Both may point into memory. What an open phase has done to that must be committed first.
      const actor = visit.actor
      if (committer.hasOpenPhase) actor.ledger.reconcileThrough([input, result], actor)
      this.record(() => checkpoints.executed(visit, input, result, item))
    }
    await committer.commit(visit)
    this.drain.itemRested(work)
    return result
  }

  firstTurn(work: DrivenWork, limiter: Limiter): Promise<() => void> {
    return work.stop ? limiter.acquire(work.signal) : this.drain.turn(work, limiter)
  }

  post(visit: DrivenVisit): unknown {
    const { checkpoints, committer } = this.parts
    const start = (): unknown => {
      committer.openPhase(visit)
      return visit.runPost()
    }
    if (hasExec(visit.plan) && !checkpoints.of(visit.branch).resumed?.exec) {
      // The prep result may point into memory. Whatever others have done to that must be committed first.
      visit.actor.endPhase()
      this.record(() => checkpoints.executed(visit, visit.prepResult, visit.execResult))
      if (visit.plan.definition.kind === 'ask') this.parts.questions.used(visit)
    }
    return hasExec(visit.plan) || visit.plan.inner ? this.afterCommit(visit, start) : start()
  }

  moved(visit: DrivenVisit): void {
    this.record(() => this.parts.checkpoints.moved(visit))
    this.endVisit(visit)
  }

  forked(visit: DrivenVisit, outcomes: readonly (DrivenBranch | Trigger)[]): void {
    this.record(() => this.parts.checkpoints.forked(visit, outcomes))
    this.endVisit(visit)
  }

  joined(visit: DrivenVisit): void {
    this.record(() => this.parts.checkpoints.joined(visit))
  }

  resumePass(owner: DrivenVisit, index: number, first: DrivenBranch): SavedBranch | undefined {
    const { restorer, checkpoints } = this.parts
    const frame = checkpoints.of(owner.branch).resumed?.passes?.get(index)
    if (frame) return restorer.savedBranch(frame)
    this.record(() => checkpoints.beganPass(owner, index, first))
    return undefined
  }

  hasReported({ branch }: DrivenVisit, phase: 'prep' | 'exec'): boolean {
    const tracked = this.parts.restorer.tracked.get(branch)
    return !this.parts.isRetry && (phase === 'prep' ? tracked?.resumed : tracked?.resumed?.exec) !== undefined
  }

  private endVisit(visit: DrivenVisit): void {
    this.parts.committer.closePhase(visit)
    if (visit.plan.inner && visit.allTriggers()[0]?.error) this.parts.committer.closePhasesWithin(visit)
  }

  private afterCommit(visit: DrivenVisit, next: () => unknown): unknown {
    const stored = this.parts.committer.commit(visit)
    return stored ? stored.then(next) : next()
  }

  /** An error here is not the node's, so it must not reach a retry, a fallback or an error edge. */
  private record(write: () => void): void {
    try {
      write()
    } catch (error) {
      this.parts.onUnstorable(error)
    }
  }
}

/** A generator cannot be stored, or be started again without repeating its `prep`, so it is read to its end. */
async function listItems(prepResult: unknown): Promise<unknown> {
  const items = await prepResult
  if (!isObject(items) || kindOf(items) === 'array') return items
  const isIterator =
    Symbol.asyncIterator in items ||
    (Symbol.iterator in items && ['opaque', 'object'].includes(kindOf(items)))
  if (!isIterator) return items
  const list: unknown[] = []
  for await (const item of items as AsyncIterable<unknown>) list.push(item)
  return list
}
