import { describeType, PackflowError } from '@packflow/base'
import { toError } from '../errors/node-error'
import { Cancellation, type Stop, stopForFailure } from './cancellation'
import type { Slots } from './slots'
import type { Visit } from './visit'

/** What the `prep` of a batch returns. */
export type Items<Item> = Iterable<Item> | AsyncIterable<Item>

/** Starts one item. `batch` aborts whatever it adopts when the batch stops. */
export type StartItem = (item: unknown, index: number, batch: Cancellation) => Promise<unknown>

/**
 * Pulls each item when a slot is free, and starts it. The first failure stops the others. It settles
 * once every item's promise has, without waiting for an iterator that is still working on its next item.
 */
export function forEachItem(visit: Visit, items: unknown, slots: Slots, start: StartItem): Promise<void> {
  const { iterator, isAsync } = iteratorOf(visit, visit.run.driver?.items?.(visit, items) ?? items)
  const total = Array.isArray(items) ? items.length : items instanceof Set ? items.size : undefined
  const batch = new Cancellation()
  let running = 0
  let completed = 0
  let isExhausted = false

  return new Promise((resolve, reject) => {
    function settle(): void {
      if (running > 0) return
      if (batch.stop) reject(batch.stop.error)
      else if (isExhausted) resolve()
    }

    function fail(thrown: unknown): void {
      const error = toError(thrown)
      if (batch.stop) visit.suppress(error, batch.stop)
      else batch.abort(stopForFailure(error))
    }

    function endItem(): void {
      running--
      slots.release()
      settle()
    }

    function completeItem(): void {
      completed++
      if (!batch.stop)
        visit.observer?.notice('batch_progress', total === undefined ? { completed } : { completed, total })
      endItem()
    }

    function failItem(thrown: unknown): void {
      fail(thrown)
      endItem()
    }

    async function pull(): Promise<void> {
      for (let index = 0; ; index++) {
        const wait = slots.acquire() ?? visit.lane.run.breathe()
        slots.endStarting()
        if (wait) await wait
        if (batch.stop) return
        const next = isAsync ? await iterator.next() : (iterator.next() as IteratorResult<unknown>)
        if (next.done) isExhausted = true
        if (next.done || batch.stop) return
        running++
        slots.isStarting = true
        start(next.value, index, batch).then(completeItem, failItem)
      }
    }

    batch.adopt({
      abort(stop: Stop) {
        slots.close()
        // Later, because the iterator itself may be what is running now.
        if (!isExhausted)
          Promise.resolve()
            .then(() => iterator.return?.())
            .catch((error) => visit.suppress(toError(error), stop))
        settle()
      },
    })
    visit.adopt(batch)
    pull()
      .then(() => slots.release(), fail)
      .then(settle)
  })
}

function iteratorOf(
  visit: Visit,
  items: unknown,
): { iterator: Iterator<unknown> | AsyncIterator<unknown>; isAsync: boolean } {
  const source = Object(items)
  if (Symbol.asyncIterator in source) return { iterator: source[Symbol.asyncIterator](), isAsync: true }
  if (Symbol.iterator in source) return { iterator: source[Symbol.iterator](), isAsync: false }
  const message = `The prep of the batch "${visit.plan.id}" must return an array or another iterable, but returned ${describeType(items)}.`
  throw new PackflowError('INVALID_BATCH', message)
}
