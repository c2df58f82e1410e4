import { startTimer } from '@packflow/core/internal'

/** Lets one loop sleep until it is rung. A ring that comes while the loop is busy ends its next sleep at once. */
export class Alarm {
  hasRung = false
  private wake: (() => void) | undefined

  readonly ring = (): void => {
    this.hasRung = true
    this.wake?.()
  }

  /** Returns true if it was rung, and false if `limitMs` passed first. */
  async sleep(limitMs = Infinity): Promise<boolean> {
    if (!this.hasRung) {
      let cancel: (() => void) | undefined
      await new Promise<void>((resolve) => {
        this.wake = resolve
        if (limitMs < Infinity) cancel = startTimer(resolve, Math.max(0, limitMs))
      })
      cancel?.()
    }
    const { hasRung } = this
    this.hasRung = false
    return hasRung
  }
}
