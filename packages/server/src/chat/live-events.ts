import type { BackpackEvent } from '@packflow/core'
import type { Launch } from '../runs/own-runs'

/** The events of a run that this process drives, as they happen. The store has them up to 100 ms later. */
export class LiveEvents {
  /** Undefined once the reader has gone. */
  private waiting: BackpackEvent[] | undefined = []
  private hasEnded = false
  private wake: (() => void) | undefined

  readonly push = (event: BackpackEvent): void => {
    this.waiting?.push(event)
    this.wake?.()
  }

  endWith({ done }: Launch): void {
    done.then(() => {
      this.hasEnded = true
      this.wake?.()
    })
  }

  /** Yields all the events that have arrived since the last batch. It supports only one reader. */
  async *batches(): AsyncGenerator<BackpackEvent[]> {
    try {
      while (this.waiting && (this.waiting.length > 0 || !this.hasEnded)) {
        if (this.waiting.length > 0) yield this.waiting.splice(0)
        else await new Promise<void>((resolve) => (this.wake = resolve))
      }
    } finally {
      this.waiting = undefined
    }
  }
}
