import type { Author, Ledger } from './ledger'

/** A visit, which may change in place any object that it was handed. */
export interface Watcher extends Author {
  /** Told that it changed `key` itself, rather than another key that shares an object with it. */
  changedInPlace(key: string): void
  /** The turn in which it last took a value. */
  tookIn: number
}

interface Watch {
  watchers: number
  /** The visit that read the value since it was last compared. It is the likeliest author of a change. */
  suspect: Watcher | undefined
  /** The turn in which the value was last compared. */
  comparedIn: number
}

const SLOW_MS = 1000
/** The size, in items and fields, below which a value's comparisons are not timed. */
const MIN_SLOW_SIZE = 64

/** Finds in-place changes and their authors, also when visits overlap. One for each run. */
export class InPlaceWatch {
  private readonly watches = new Map<string, Watch>()
  private readonly spentMs = new Map<string, number>()
  private readonly startedAt = performance.now()
  /** The number of the current turn. A turn ends once the microtasks that were queued before it began have run. */
  private turn = 0
  private isInTurn = false

  constructor(
    private readonly ledger: Ledger,
    /** Told once of a key whose comparisons have taken most of the run. */
    private readonly onSlow?: (key: string, spentMs: number) => void,
  ) {}

  /** Call before handing `watcher` the value of `key`. `isNew` is its first time for that key. */
  take(key: string, watcher: Watcher, isNew: boolean): void {
    let watch = this.watches.get(key)
    if (!watch) {
      watch = { watchers: 0, suspect: undefined, comparedIn: -1 }
      this.watches.set(key, watch)
    }
    if (isNew) watch.watchers++
    watcher.tookIn = this.currentTurn()
    if (watch.suspect === watcher) return
    this.settleSuspect(key)
    watch.suspect = watcher
    // Other visits hold the value too. So it is compared as soon as this one awaits, before they can change it.
    if (watch.watchers > 1) queueMicrotask(() => watch.suspect === watcher && this.settleSuspect(key))
  }

  /** Commits any change to `key`, in the name of its suspect if it has one, else of `watcher`. */
  settle(key: string, watcher: Watcher): void {
    const watch = this.watches.get(key)
    const author = watch?.suspect ?? watcher
    if (watch) {
      watch.suspect = undefined
      watch.comparedIn = this.currentTurn()
    }
    const start = performance.now()
    const hasChanged = this.ledger.reconcile(key, author)
    this.account(key, start)
    if (hasChanged) author.changedInPlace(key)
  }

  /**
   * Like `settle`, for a phase that has just ended. If an async phase ended before this turn's comparison, no
   * new one is needed. So branches that end together share one comparison.
   */
  settleAfterPhase(key: string, watcher: Watcher): void {
    const watch = this.watches.get(key)
    const isCovered = watch?.comparedIn === this.turn && watcher.tookIn < this.turn && !watch.suspect
    if (!isCovered) this.settle(key, watcher)
  }

  /** Commits what the suspect has changed, unless that is `except`. */
  settleSuspect(key: string, except?: Watcher): void {
    const suspect = this.watches.get(key)?.suspect
    if (suspect && suspect !== except) this.settle(key, suspect)
  }

  isHeld(key: string): boolean {
    return this.watches.has(key)
  }

  release(key: string): void {
    const watch = this.watches.get(key)
    if (watch && --watch.watchers === 0) this.watches.delete(key)
  }

  private currentTurn(): number {
    if (!this.isInTurn) {
      this.isInTurn = true
      Promise.resolve().then(() => {
        this.isInTurn = false
        this.turn++
      })
    }
    return this.turn
  }

  private account(key: string, start: number): void {
    if (this.ledger.shadows.lastSize < MIN_SLOW_SIZE) return
    const now = performance.now()
    const spentMs = (this.spentMs.get(key) ?? 0) + now - start
    const isSlow = spentMs > SLOW_MS && spentMs > (now - this.startedAt) / 2
    this.spentMs.set(key, isSlow ? -Infinity : spentMs)
    if (isSlow) this.onSlow?.(key, spentMs)
  }
}
