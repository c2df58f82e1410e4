import type { RetryOptions } from '../definition/node-options'
import { toError } from '../errors/node-error'
import { type Perform, runAttempts } from './attempts'
import { forEachItem } from './for-each-item'
import { Slots } from './slots'
import type { Visit } from './visit'
import { SubWork } from './work'

/** The exec phase of a batch node: the result of each item, in the items' order. */
export async function runBatchItems(
  visit: Visit,
  items: unknown,
  concurrency: number,
  perform: Perform,
  options?: RetryOptions,
): Promise<unknown[]> {
  const results: unknown[] = []
  await forEachItem(visit, items, new Slots(concurrency, true), (item, index, batch) => {
    const work = new SubWork(visit, index)
    results.push(undefined)
    return new Promise<void>((resolve, reject) => {
      // A stopped item is not waited for, since its exec may ignore the signal.
      const disown = batch.adopt({
        abort(stop) {
          work.abort(stop)
          resolve()
        },
      })
      const proceed = (): Promise<unknown> => runAttempts(work, item, perform, options)
      const attempts = visit.lane.run.driver?.item?.(work, item, proceed) ?? proceed()
      attempts.then(
        (result) => {
          disown()
          results[index] = result
          resolve()
        },
        (thrown) => {
          disown()
          if (work.stop) visit.suppress(toError(thrown), work.stop)
          else reject(thrown)
        },
      )
    })
  })
  return results
}
