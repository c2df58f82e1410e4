import type { Limiter } from '@packflow/core'
import type {
  CallReceipt,
  CostlyCall,
  DrivenBranch,
  DrivenVisit,
  DrivenWork,
  Driver,
  SavedBranch,
  Trigger,
} from '@packflow/core/internal'
import type { Calls } from '../reuse/calls'
import { reuseVersionOf } from '../reuse/exec-request'
import { type Batches, isBatch, isGenerator } from './batches'
import { type Checkpoints, hasExec } from './checkpoints'
import type { Committer } from './committer'
import { Drain } from './drain'
import type { Hazards } from './hazards'
import type { Questions } from './questions'
import type { Restorer } from './restorer'
import type { SlowSteps } from './slow-steps'

export interface DriverParts {
  restorer: Restorer
  checkpoints: Checkpoints
  batches: Batches
  calls: Calls
  hazards: Hazards
  committer: Committer
  questions: Questions
  slowSteps: SlowSteps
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
    this.parts.hazards.watch(visit)
    this.parts.slowSteps.progressed(visit)
    if (resumed) return restorer.restoreVisit(visit, resumed)
    this.record(() => checkpoints.arrived(visit))
    return this.afterCommit(visit, () => {
      if (this.drain.hasBegun && !visit.stop) return this.drain.hold(visit)
      committer.openPhase(visit)
      return visit.runPrep()
    })
  }

  exec(visit: DrivenVisit): unknown {
    const { restorer, checkpoints, committer, questions } = this.parts
    const { resumed } = checkpoints.of(visit.branch)
    const isAsk = visit.plan.definition.kind === 'ask'
    if (resumed?.exec) return restorer.resultOf(resumed.exec, visit)
    if (!resumed) {
      this.record(() => checkpoints.prepared(visit, this.hasGenerator(visit)))
      this.closePhase(visit)
      this.parts.hazards.check(visit)
      if (isAsk && !visit.plan.definition.isTimer)
        visit.notice('question_asked', { id: visit.stepId, question: visit.prepResult })
    }
    if (!hasExec(visit.plan)) return visit.runExec()
    return this.afterCommit(visit, () => {
      if (isAsk && !visit.stop) return questions.ask(visit)
      const canWrite = visit.plan.definition.needsBackpack || visit.prepResult === visit.memory
      if (canWrite) committer.openExec(visit)
      return isBatch(visit.plan)
        ? visit.runExec()
        : this.execOrReuse(visit, visit.prepResult, () => visit.runExec())
    })
  }

  items(visit: DrivenVisit, items: unknown): unknown {
    return this.parts.batches.follow(visit, items)
  }

  async item(work: DrivenWork, input: unknown, proceed: () => Promise<unknown>): Promise<unknown> {
    const { restorer, checkpoints, committer } = this.parts
    const { visit, item } = work
    const stored = checkpoints.of(visit.branch).resumed?.items?.get(item as number)
    if (stored) return restorer.resultOf(stored, visit)
    if (this.drain.hasBegun && !work.stop) return this.drain.hold(work)
    this.drain.itemStarted(work)
    const result = await this.execOrReuse(work, input, proceed)
    this.parts.calls.forget(work)
    // What an item returns once it has been told to stop may be only a part of its work.
    if (!work.stop) {
      // The input and the result may point into memory. Whatever an open phase has changed there must be committed
      // first.
      const actor = visit.actor
      if (committer.hasOpenPhase) actor.ledger.reconcileThrough([input, result], actor)
      this.record(() =>
        checkpoints.executed(visit, input, result, item, this.parts.batches.writeOf(visit, item as number)),
      )
    }
    this.parts.hazards.check(visit)
    await committer.commit(visit)
    this.drain.itemRested(work)
    this.parts.slowSteps.progressed(visit)
    return result
  }

  call<Result>(
    work: DrivenWork,
    call: CostlyCall<Result>,
    proceed: (receipt: CallReceipt) => Promise<Result>,
  ): Promise<Result> {
    return this.parts.calls.call(work, call, proceed)
  }

  attempted(work: DrivenWork, hasFailed: boolean): Promise<never> | undefined {
    return this.parts.calls.attempted(work, hasFailed) ? this.holdForBudget(work) : undefined
  }

  /** The budget has refused one of the work's calls, so the whole run comes to rest. */
  holdForBudget(work: DrivenWork): Promise<never> {
    this.drain.begin()
    return this.drain.hold(work)
  }

  firstTurn(work: DrivenWork, limiter: Limiter): Promise<() => void> {
    return work.stop ? limiter.acquire(work.signal) : this.drain.turn(work, limiter)
  }

  post(visit: DrivenVisit): unknown {
    const { checkpoints, committer } = this.parts
    // A generator has been used up, so `post` gets the items that it gave.
    if (this.hasGenerator(visit)) visit.prepResult = this.parts.batches.itemsOf(visit)
    const start = (): unknown => {
      committer.openPhase(visit)
      checkpoints.beganPost(visit)
      return visit.runPost()
    }
    if (hasExec(visit.plan) && !checkpoints.of(visit.branch).resumed?.exec) {
      // The prep result may point into memory. Whatever others have done to that must be committed first.
      visit.actor.endPhase()
      this.record(() => checkpoints.executed(visit, visit.prepResult, visit.execResult))
      this.closePhase(visit)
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

  private execOrReuse(work: DrivenWork, input: unknown, proceed: () => unknown): unknown {
    return reuseVersionOf(work.visit.plan) === undefined
      ? proceed()
      : this.parts.calls.exec(work, input, proceed)
  }

  private hasGenerator({ plan, branch, prepResult }: DrivenVisit): boolean {
    return (
      isBatch(plan) &&
      (isGenerator(prepResult) || this.parts.checkpoints.of(branch).resumed?.extras.isGenerator === true)
    )
  }

  private endVisit(visit: DrivenVisit): void {
    this.parts.hazards.check(visit)
    this.parts.slowSteps.ended(visit)
    this.parts.calls.forget(visit)
    if (visit.plan.inner && visit.allTriggers()[0]?.error) this.parts.committer.closePhasesWithin(visit)
    this.closePhase(visit)
  }

  private closePhase(visit: DrivenVisit): void {
    const { checkpoints, committer } = this.parts
    committer.closePhase(visit)
    // The committer writes a microtask later, so these records are still in time for the phase's entry.
    if (!committer.hasChangingPhase) this.record(() => checkpoints.settled())
  }

  private afterCommit(visit: DrivenVisit, next: () => unknown): unknown {
    const stored = this.parts.committer.commit(visit)
    return stored ? stored.then(next) : next()
  }

  /** An error here is not the node's, so it must not reach a retry, a fallback or an error edge. */
  private record(write: () => void): void {
    try {
      write()
      this.parts.batches.noteChanges()
    } catch (error) {
      this.parts.onUnstorable(error)
    }
  }
}
