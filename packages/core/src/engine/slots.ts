import { Queue } from '@packflow/base/internal'

/**
 * Is told when all the work in a set of slots has paused. Before any of that work goes on, `resume` is called
 * and awaited.
 */
export interface SlotOwner {
  pause(): void
  resume(): Promise<void> | undefined
}

/**
 * Limits how much work runs at once in one visit of a flow or batch. Each visit has its own slots, and work in
 * an inner slot never waits for an outer one, so nesting cannot deadlock.
 */
export class Slots implements SlotOwner {
  /** Told when a slot falls free and nobody is waiting in `acquire`. */
  starter: { startMore(): void } | undefined = undefined
  /**
   * Set while work is being started. During that time a pause is not passed on, because more work may be about
   * to start.
   */
  isStarting = false
  private taken = 0
  /** Holders that are not paused. */
  private working = 0
  private paused = 0
  private waiting: Queue<() => void> | undefined = undefined
  /** All the work here is paused, and `outer` has been told. */
  private isIdle = false
  private waking: Promise<void> | undefined = undefined
  private isClosed = false

  constructor(
    private readonly limit: number,
    /** Whether a paused holder gives up its slot. In sequential work it holds up all that follows. */
    private readonly isParallel: boolean,
    /** The slots in which the visit that owns these is itself running. */
    private readonly outer?: SlotOwner,
  ) {}

  tryAcquire(): boolean {
    if (this.taken >= this.limit) return false
    this.taken++
    this.working++
    return true
  }

  /** Returns a promise only if the caller has to wait. */
  acquire(): Promise<void> | undefined {
    if (this.isClosed || this.tryAcquire()) return undefined
    this.waiting ??= new Queue()
    return new Promise((resolve) => this.waiting?.push(resolve))
  }

  release(): void {
    if (this.isClosed) return
    this.working--
    this.free()
    this.noticeIdle()
  }

  endStarting(): void {
    this.isStarting = false
    this.noticeIdle()
  }

  /** Counts the caller's slot as paused until `answer` settles. */
  async pauseFor<Answer>(answer: Promise<Answer>): Promise<Answer> {
    this.pause()
    try {
      return await answer
    } finally {
      await this.resume()
    }
  }

  /** Call when the work has been stopped. It wakes everyone who is waiting, and stops counting. */
  close(): void {
    this.isClosed = true
    while (this.waiting?.size) this.waiting.shift()?.()
  }

  pause(): void {
    if (this.isClosed) return
    this.paused++
    this.working--
    if (this.isParallel) this.free()
    this.noticeIdle()
  }

  async resume(): Promise<void> {
    if (this.isClosed) return
    this.paused--
    this.working++
    if (this.isIdle) {
      this.isIdle = false
      this.waking = this.outer?.resume()
    }
    await this.waking
    if (!this.isParallel) return
    this.working--
    await this.acquire()
  }

  private free(): void {
    const wake = this.waiting?.shift()
    if (wake) {
      this.working++
      wake()
      return
    }
    this.taken--
    this.starter?.startMore()
  }

  private noticeIdle(): void {
    if (this.working > 0 || this.paused === 0 || this.isIdle || this.isStarting || this.isClosed) return
    this.isIdle = true
    this.outer?.pause()
  }
}
