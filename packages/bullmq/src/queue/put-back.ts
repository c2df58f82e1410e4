import { DelayedError, type Job, WaitingError } from 'bullmq'

/** Gives a job back to the queue, for any worker: at its front, or after a delay. A processor ends with this. */
export async function putBack(job: Job, delayMs = 0): Promise<never> {
  if (delayMs > 0) {
    await job.moveToDelayed(Date.now() + Math.ceil(delayMs), job.token)
    throw new DelayedError()
  }
  await job.moveToWait(job.token)
  throw new WaitingError()
}
