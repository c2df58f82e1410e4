import { describeType, PackflowError } from '@packflow/base'
import { toError } from '../errors/node-error'
import { Cancellation, type Stop, stopForFailure } from './cancellation'
import type { Slots } from './slots'
import type { Visit } from './visit'

/** What the `prep` of a batch returns. */
export type Items<Item> = Iterable<Item> | AsyncIterable<Item>

/** Starts one item. Unless it throws, it must make sure that `batch.endItem` is called once. */
export type StartItem = (item: unknown, index: number, batch: Batch) => void

/**
 * Pulls each item when a slot is free, and starts it. The first failure stops the others. It settles
 * once every item has ended, without waiting for an iterator that is still working on its next item.
 */
export function forEachItem(visit: Visit, items: unknown, slots: Slots, start: StartItem): Promise<void> {
  return new Promise((resolve, reject) => {
    const batch = new Batch(visit, items, slots, start, resolve, reject)
    visit.adopt(batch)
    batch.startMore()
  })
}

/**
 * Walks one visit's items. It uses callbacks, because a promise for each item would cost more than most items
 * do.
 */
export class Batch extends Cancellation {
  private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>
  private readonly isAsync: boolean
  private readonly total: number | undefined
  private started = 0
  private running = 0
  private completed = 0
  private isExhausted = false
  /** Whether it has taken a slot, and is waiting for the next item or for the run to yield. */
  private isWaiting = false

  constructor(
    private readonly visit: Visit,
    items: unknown,
    private readonly slots: Slots,
    private readonly start: StartItem,
    private readonly resolve: () => void,
    private readonly reject: (error: Error) => void,
  ) {
    super()
    const given = visit.run.driver?.items?.(visit, items) ?? items
    const source = Object(given)
    this.isAsync = Symbol.asyncIterator in source
    if (!this.isAsync && !(Symbol.iterator in source)) {
      const message = `The prep of the batch "${visit.plan.id}" must return an array or another iterable, but returned ${describeType(given)}.`
      throw new PackflowError('INVALID_BATCH', message)
    }
    this.iterator = source[this.isAsync ? Symbol.asyncIterator : Symbol.iterator]()
    this.total = Array.isArray(items) ? items.length : items instanceof Set ? items.size : undefined
    slots.starter = this
  }

  /** Starts items for as long as there are free slots. `pulled` is an item for which it already holds one. */
  startMore(pulled?: IteratorResult<unknown>): void {
    const { slots } = this
    if (slots.isStarting) return
    slots.isStarting = true
    try {
      if (pulled) this.take(pulled)
      while (!this.stop && !this.isExhausted && !this.isWaiting && slots.tryAcquire()) {
        const breath = this.visit.lane.run.breathe()
        if (breath || this.isAsync) this.pullLater(breath)
        else this.take(this.iterator.next() as IteratorResult<unknown>)
      }
    } catch (thrown) {
      this.fail(thrown)
    }
    slots.endStarting()
    this.settleIfDone()
  }

  endItem(error?: Error): void {
    if (error) this.fail(error)
    else if (!this.stop) {
      const { total } = this
      const completed = ++this.completed
      this.visit.observer?.notice(
        'batch_progress',
        total === undefined ? { completed } : { completed, total },
      )
    }
    this.running--
    this.slots.release()
    this.settleIfDone()
  }

  override abort(stop: Stop): void {
    if (this.stop) return
    this.slots.close()
    // The iterator is closed in a microtask, because this call may come from inside the iterator.
    if (!this.isExhausted)
      Promise.resolve()
        .then(() => this.iterator.return?.())
        .catch((error) => this.visit.suppress(toError(error), stop))
    super.abort(stop)
    this.settleIfDone()
  }

  /** Never rejects. */
  private async pullLater(breath: Promise<void> | undefined): Promise<void> {
    this.isWaiting = true
    try {
      if (breath) await breath
      if (this.stop) return
      const pulled = await this.iterator.next()
      this.isWaiting = false
      this.startMore(pulled)
    } catch (thrown) {
      this.fail(thrown)
    }
  }

  private take({ done, value }: IteratorResult<unknown>): void {
    if (done) {
      this.isExhausted = true
      this.slots.release()
    }
    if (done || this.stop) return
    this.running++
    try {
      this.start(value, this.started++, this)
    } catch (thrown) {
      this.endItem(toError(thrown))
    }
  }

  private fail(thrown: unknown): void {
    const error = toError(thrown)
    if (this.stop) this.visit.suppress(error, this.stop)
    else this.abort(stopForFailure(error))
  }

  private settleIfDone(): void {
    if (this.running > 0) return
    if (this.stop) this.reject(this.stop.error)
    else if (this.isExhausted) this.resolve()
  }
}
