import { Queue } from '@packflow/base/internal'

/** An async iterator over pushed events. Unlike a generator, it can be closed while a `next` is waiting. */
export class EventIterator<Event> implements AsyncIterableIterator<Event> {
  private unread = new Queue<Event>()
  private readonly readers = new Queue<(result: IteratorResult<Event>) => void>()
  private isEnded = false

  constructor(private readonly onEnd: () => void) {}

  push(event: Event): void {
    if (this.isEnded) return
    const reader = this.readers.shift()
    if (reader) reader({ done: false, value: event })
    else this.unread.push(event)
  }

  /** Takes no more events. Those already pushed can still be read. */
  end(): void {
    this.isEnded = true
    this.onEnd()
    while (this.readers.size > 0) this.readers.shift()?.({ done: true, value: undefined })
  }

  async next(): Promise<IteratorResult<Event>> {
    if (this.unread.size > 0) return { done: false, value: this.unread.shift() as Event }
    if (this.isEnded) return { done: true, value: undefined }
    return new Promise((resolve) => this.readers.push(resolve))
  }

  async return(): Promise<IteratorResult<Event>> {
    this.unread = new Queue()
    this.end()
    return { done: true, value: undefined }
  }

  [Symbol.asyncIterator](): this {
    return this
  }
}
