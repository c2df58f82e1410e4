import { createId } from '@packflow/base/internal'
import type { Queue } from 'bullmq'
import type { Cluster } from './cluster'

export const RUN_QUEUE = 'runs'
export const SWEEP = 'sweep'
export const WAKE = 'wake'

/** A job only says that a run may have work to do. All else is in the store, so a spare job does no harm. */
export interface RunJob {
  runId: string
  /** On a job that wakes a paused run: when. */
  wakeAt?: number
  /** How many turns at the run the store has cut short since the run last made progress. */
  refusals?: number
  /** When a worker first found that it could not serve the run, if none has taken it since. */
  unservedSince?: number
}

const DISCARD = { removeOnComplete: true, removeOnFail: true }

export class RunQueue {
  private readonly queue: Queue<Partial<RunJob>, void>

  constructor(cluster: Cluster) {
    this.queue = cluster.queue(RUN_QUEUE)
  }

  /**
   * A run that is already queued is not added twice. If a worker has the run now, it gets one more job afterwards.
   */
  async add(runIds: readonly string[]): Promise<void> {
    await this.queue.addBulk(
      runIds.map((runId) => ({
        name: 'run',
        data: { runId },
        opts: {
          ...DISCARD,
          // BullMQ's own ids start again from 1 when Redis loses its data, while workers still hold the old.
          jobId: `run-${createId()}`,
          deduplication: { id: runId, keepLastIfActive: true, reschedule: true },
        },
      })),
    )
  }

  /**
   * Adds a delayed job for each run and time, unless there is one. It is separate from the run's own job, so as not
   * to delay that.
   */
  async addWakes(wakes: readonly { runId: string; wakeAt: number }[]): Promise<void> {
    await this.queue.addBulk(
      wakes.map(({ runId, wakeAt }) => ({
        name: WAKE,
        data: { runId, wakeAt },
        opts: {
          ...DISCARD,
          jobId: `wake-${createId()}`,
          delay: Math.max(0, wakeAt - Date.now()),
          // No run's id has a line break.
          deduplication: { id: `${runId}\n${wakeAt}` },
        },
      })),
    )
  }

  /** There is one sweep at a time. It queues behind the runs, so a long backlog is not listed again and again. */
  async addSweep(delay: number): Promise<void> {
    await this.queue.add(SWEEP, {}, { ...DISCARD, jobId: SWEEP, delay })
  }
}
