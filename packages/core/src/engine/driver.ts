import type { Limiter } from '../limiter/create-limiter'
import type { Branch, Outcome } from './branch'
import type { Lane } from './lane'
import type { SlotOwner } from './slots'
import type { Visit } from './visit'
import type { Work } from './work'

/**
 * The half of the seam that can step in, for checkpoints, replay and remote execution. Each hook is
 * optional. A run without a driver pays one check per call.
 */
export interface Driver {
  /** These three stand in for a phase. To run it, call the visit's `runPrep`, `runExec` or `runPost`. */
  prep?(visit: Visit): unknown
  exec?(visit: Visit): unknown
  post?(visit: Visit): unknown
  /** Stands in for one batch item, its retries and fallback included. */
  item?(work: Work, input: unknown, proceed: () => Promise<unknown>): Promise<unknown>
  /** Stands in for a first attempt's wait at a limiter, and returns the function that ends the turn. */
  firstTurn?(work: Work, limiter: Limiter): Promise<() => void>
  /** Stands in for one attempt at `exec`. */
  attempt?(work: Work, input: unknown, proceed: () => unknown): unknown

  /** The visit has ended, and its branch is on its way to the next node. */
  moved?(visit: Visit): void
  /** The visit has ended, and these take the place of its branch, or are what its join waits for. */
  forked?(visit: Visit, outcomes: readonly Outcome[]): void
  /** The branch of this visit is on its way to the join's node. */
  joined?(visit: Visit): void

  /**
   * Starts the `index`th pass through a flow's graph, in the place of `first`. Returns the branches that
   * are ready, in order, with their places before `first.place`, or undefined to start from `first`.
   */
  resumePass?(lane: Lane, index: number, first: Branch): Branch[] | undefined
  /** Whether the visit began in an earlier process, which has reported it up to this phase. */
  hasReported?(visit: Visit, phase: 'prep' | 'exec'): boolean
  /** Told when all of the run's work is paused, and when some goes on again. */
  readonly slotOwner?: SlotOwner
}
