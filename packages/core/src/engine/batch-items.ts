import type { NodeLike } from '../definition/node-like'
import type { RetryOptions } from '../definition/node-options'
import { annotate, toError } from '../errors/node-error'
import { callExec, type Executor, runAttempts } from './attempts'
import type { Stop } from './cancellation'
import { explainMisuse } from './explain-misuse'
import { type Batch, forEachItem } from './for-each-item'
import { Slots } from './slots'
import type { Visit } from './visit'
import { SubWork } from './work'

class ItemWork extends SubWork {
  constructor(
    visit: Visit,
    index: number,
    private readonly batch: Batch,
  ) {
    super(visit, index)
  }

  /** The batch does not wait for a stopped item, because its `exec` may ignore the signal. */
  override abort(stop: Stop): void {
    if (this.stop) return
    super.abort(stop)
    this.batch.endItem()
  }
}

/**
 * The exec phase of a batch node: the result of each item, in the items' order. `isBare` says that
 * there is nothing to do around `exec`: no retry, timeout, limiter, fallback or driver.
 */
export async function runBatchItems(
  visit: Visit,
  items: unknown,
  concurrency: number,
  isBare: boolean,
  options?: RetryOptions,
): Promise<unknown[]> {
  const results: unknown[] = []
  await forEachItem(visit, items, new Slots(concurrency, true), (item, index, batch) => {
    const work = new ItemWork(visit, index, batch)
    const place = batch.adopt(work)
    results.push(undefined)
    runItem(work, item, isBare, options).then(
      (result) => {
        place.remove()
        if (work.stop) return
        results[index] = result
        batch.endItem()
      },
      (thrown) => {
        place.remove()
        const error = isBare ? explainMisuse(toError(thrown), work) : toError(thrown)
        if (work.stop) visit.suppress(error, work.stop)
        else batch.endItem(isBare ? annotate(error, { retryCount: 0, item: index }) : error)
      },
    )
  })
  return results
}

function runItem(work: ItemWork, item: unknown, isBare: boolean, options?: RetryOptions): Promise<unknown> {
  try {
    if (!isBare) return runFully(work, item, options)
    work.visit.attempts++
    return Promise.resolve(callExec(work.self as NodeLike & Executor, item))
  } catch (thrown) {
    return Promise.reject(thrown)
  }
}

function runFully(work: ItemWork, item: unknown, options: RetryOptions | undefined): Promise<unknown> {
  const proceed = (): Promise<unknown> => runAttempts(work, item, callExec, options)
  return work.visit.lane.run.driver?.item?.(work, item, proceed) ?? proceed()
}
