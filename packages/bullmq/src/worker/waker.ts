import type { PackflowError } from '@packflow/base'
import { wakeAtOf, wakeRun } from '@packflow/durable/internal'
import type { Job } from 'bullmq'
import { putBack } from '../queue/put-back'
import type { RunJob } from '../queue/run-queue'
import type { WorkerParts } from './worker-parts'

/**
 * A paused run gets a delayed job only if it wakes before this time, which covers the next two sweeps. A later one
 * is only in the store's index, so a run that sleeps for days takes no room in Redis.
 */
export function wakeHorizon({ settings }: WorkerParts): number {
  return Date.now() + settings.leaseMs * 3
}

/** Queues the run of a delayed job, if the store says that it is due. If this fails, the next sweep adds another job. */
export async function wake(job: Job<RunJob>, { store, queue, cluster }: WorkerParts): Promise<void> {
  const { runId, wakeAt = 0 } = job.data
  const run = await wakeRun(store, runId).catch((error: PackflowError) => {
    if (error.code !== 'RUN_NOT_FOUND') cluster.report(error)
  })
  if (run?.record.status === 'running') return queue.add([runId])
  // The clock of the machine that made the job ready may be ahead of this one.
  if (run?.record.status === 'paused' && wakeAtOf(run.detail) === wakeAt)
    await putBack(job, wakeAt - Date.now())
}
