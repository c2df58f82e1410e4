import type { BackpackEvent } from '@packflow/core'
import type { RunLog } from '../runs/run-log'

/** Tells a new run that reuses an id from a resume of the old one. Their `run_start` events are alike. */
export class RerunDetector {
  /** The events since a failed run's id started again, until it is clear whether that is a resume or a new run. */
  private readonly undecided = new WeakMap<RunLog, BackpackEvent[]>()

  /**
   * Call this before `log` records the event. If the event belongs to a new run, it returns that run's events
   * so far.
   */
  check(log: RunLog, event: BackpackEvent): BackpackEvent[] | undefined {
    const { type, stepId = '' } = event
    if (type === 'run_start') {
      if (log.status === 'completed' || log.status === 'cancelled') return [event]
      if (log.status === 'failed') this.undecided.set(log, [])
    }
    const events = this.undecided.get(log)
    events?.push(event)
    if (type === 'node_end' || type === 'run_end') this.undecided.delete(log)
    // A resume never repeats a finished step.
    return type === 'node_start' && log.steps.get(stepId)?.outcome === 'completed' ? events : undefined
  }
}
