import { DelayedError, type Job, WaitingError } from 'bullmq'

const MIN_UNSERVED_WAIT_MS = 50
const MAX_UNSERVED_WAIT_MS = 2000

/**
 * How long to delay a job that this worker cannot serve. Undefined once the job has waited for `limitMs`. The delay
 * grows, and is partly random, so that the same worker does not always get the job next.
 */
export function unservedWaitMs(since: number, limitMs: number): number | undefined {
  const waitedMs = Date.now() - since
  if (waitedMs >= limitMs) return undefined
  return (
    Math.min(Math.max(waitedMs / 10, MIN_UNSERVED_WAIT_MS), MAX_UNSERVED_WAIT_MS) * (0.5 + Math.random() / 2)
  )
}

/** Gives a job back to the queue, for any worker: at its front, or after a delay. A processor ends with this. */
export async function putBack(job: Job, delayMs = 0): Promise<never> {
  if (delayMs > 0) {
    await job.moveToDelayed(Date.now() + Math.ceil(delayMs), job.token)
    throw new DelayedError()
  }
  await job.moveToWait(job.token)
  throw new WaitingError()
}
