import { startTimer } from '@packflow/core/internal'
import type { RunMark, RunStore } from './run-store'

/** How soon a change from another process is noticed. */
export const POLL_MS = 200

/**
 * Gets the run's mark. It gets undefined if the run is gone or the store could not tell, and must then read the run
 * itself.
 */
type Listener = (mark: RunMark | undefined) => void

/** Polls a store with one call, however many listeners wait on its runs. */
class Watcher {
  private readonly listeners = new Map<Listener, string>()
  /** Set from when a poll is planned until it has ended. */
  private poller: { cancel(): void } | undefined

  constructor(private readonly store: RunStore) {}

  add(runId: string, listener: Listener): () => void {
    this.listeners.set(listener, runId)
    if (!this.poller) this.plan()
    return () => {
      this.listeners.delete(listener)
      if (this.listeners.size > 0) return
      this.poller?.cancel()
      this.poller = undefined
    }
  }

  private plan(): void {
    const poller = {
      cancel: startTimer(async () => {
        await this.poll()
        if (this.poller === poller) this.plan()
      }, POLL_MS),
    }
    this.poller = poller
  }

  private async poll(): Promise<void> {
    const asking = [...this.listeners]
    const marks = await this.store.peek?.([...new Set(this.listeners.values())]).catch(() => undefined)
    const byId = new Map(marks?.map((mark) => [mark.runId, mark]))
    for (const [listener, runId] of asking) if (this.listeners.has(listener)) listener(byId.get(runId))
  }
}

const watchers = new WeakMap<RunStore, Watcher>()

/** Calls `listener` every `POLL_MS`, until the function that this returns is called. */
export function watchRun(store: RunStore, runId: string, listener: Listener): () => void {
  const watcher = watchers.get(store) ?? new Watcher(store)
  watchers.set(store, watcher)
  return watcher.add(runId, listener)
}
