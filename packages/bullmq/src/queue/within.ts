import { startTimer } from '@packflow/core/internal'

/** Whether `work` ended in time. While Redis is away, a command neither ends nor fails. */
export function within(limitMs: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const cancel = startTimer(() => resolve(false), limitMs)
    work.then(() => resolve(true), reject).finally(cancel)
  })
}
