import type { Limiter } from '@packflow/core'
import type { DrivenVisit, DrivenWork } from '@packflow/core/internal'

interface Batch {
  readonly running: Set<DrivenWork>
  hasHeldItem: boolean
  isHeld: boolean
}

/**
 * Brings a run to rest. Once it has begun, it holds back all work that has not started, for another process to
 * take.
 */
export class Drain {
  hasBegun = false
  hasHeldStep = false
  /** The waits of the execs that are queued at a limiter. */
  private readonly queued = new Set<AbortController>()
  private readonly batches = new WeakMap<DrivenVisit, Batch>()

  begin(): void {
    this.hasBegun = true
    for (const wait of this.queued) wait.abort()
  }

  /** Keeps a step or an item from going on. It ends only if the work is stopped. */
  hold(work: DrivenWork): Promise<never> {
    const stopped = new Promise<never>((_, reject) => work.adopt({ abort: ({ reason }) => reject(reason) }))
    if (work.item === undefined) {
      this.hasHeldStep = true
      return work.visit.pauseFor(stopped)
    }
    this.batchOf(work).hasHeldItem = true
    this.itemRested(work)
    return stopped
  }

  itemStarted(work: DrivenWork): void {
    this.batchOf(work).running.add(work)
  }

  /** The item has succeeded or is held. A batch that has only held items left is held too. */
  itemRested(work: DrivenWork): void {
    const batch = this.batchOf(work)
    batch.running.delete(work)
    if (batch.running.size > 0 || !batch.hasHeldItem || batch.isHeld || work.stop) return
    batch.isHeld = true
    this.hold(work.visit).catch(() => {})
  }

  /** The wait at a limiter before a first attempt. */
  async turn(work: DrivenWork, limiter: Limiter): Promise<() => void> {
    if (this.hasBegun) return this.hold(work)
    const wait = new AbortController()
    const adoption = work.adopt({ abort: ({ reason }) => wait.abort(reason) })
    this.queued.add(wait)
    try {
      return await limiter.acquire(wait.signal)
    } catch (error) {
      if (work.stop || !wait.signal.aborted) throw error
      return this.hold(work)
    } finally {
      adoption.remove()
      this.queued.delete(wait)
    }
  }

  private batchOf({ visit }: DrivenWork): Batch {
    const batch = this.batches.get(visit) ?? { running: new Set(), hasHeldItem: false, isHeld: false }
    this.batches.set(visit, batch)
    return batch
  }
}
