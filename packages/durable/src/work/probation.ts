import { NonRetryableError } from '@packflow/core'

export const DEFAULT_MAX_CRASHES = 4

type Kind = 'run' | 'exec'

/**
 * Finds the run or remote `exec` that kills its process. A crash counts against all the work in that process,
 * so healthy work would reach `maxCrashes` too. To prevent that, work becomes a suspect at half of `maxCrashes`,
 * and a process takes only one suspect at a time. A suspect run may also have one suspect `exec` of its own.
 */
export class Probation {
  private readonly suspects = new Map<Kind, string>()

  constructor(private readonly maxCrashes: number) {}

  /** The error for a job that has used up its crashes. `what` starts its message. */
  verdict(what: string, crashes: number): Error | undefined {
    if (crashes < this.maxCrashes) return undefined
    const message = `${what} was given up, because its worker died or froze with it ${crashes === 1 ? 'once' : `${crashes} times in a row`}.`
    const text =
      'Look for a step that exits, runs out of memory or blocks the event loop for longer than leaseMs, then resume the run.'
    return new NonRetryableError(message, { code: 'WORKER_CRASHED', advice: { kind: 'find-crash', text } })
  }

  /** Returns the function that ends the job's turn, or undefined if it must wait for one. */
  admit(kind: Kind, runId: string, crashes: number): (() => void) | undefined {
    if (crashes < this.maxCrashes / 2) return () => {}
    if (this.suspects.has(kind) || [...this.suspects.values()].some((other) => other !== runId))
      return undefined
    this.suspects.set(kind, runId)
    let hasEnded = false
    return () => {
      if (!hasEnded) this.suspects.delete(kind)
      hasEnded = true
    }
  }
}
