import { sleep } from '@packflow/core/internal'
import type { BackpackEvent } from '@packflow/telemetry'
import { EventReader } from '../journal/event-log'
import type { RunStore } from '../store/run-store'
import { readEntries, reading } from './read-journal'
import { loadRun } from './run-detail'

const POLL_MS = 200

/** Reads a run's stored events a batch at a time, each batch going on from the last. */
export class EventCursor {
  private readonly reader: EventReader
  private from = 0

  constructor(
    private readonly store: RunStore,
    private readonly runId: string,
    private readonly afterSeq: number,
  ) {
    this.reader = new EventReader(runId)
  }

  /** `hasEnded` says that no more will come, unless a failed run is resumed. */
  async next(): Promise<{ events: BackpackEvent[]; hasEnded: boolean }> {
    const { store, runId } = this
    // The status first: it is written with the last events, so these are then all there are.
    const run = await loadRun(store, runId)
    const { status } = run.record
    const entries = await readEntries(store, run, { from: this.from, events: true })
    this.from += entries.length
    const events = reading(runId, () => entries.flatMap((entry) => this.reader.read(entry, this.afterSeq)))
    return { events, hasEnded: status !== 'running' && status !== 'paused' }
  }
}

/** `onWrite` subscribes to this process's writes, which need not wait for the next poll. */
export async function* watchEvents(
  cursor: EventCursor,
  onWrite: (listener: () => void) => () => void,
  signal: AbortSignal | undefined,
): AsyncGenerator<BackpackEvent> {
  let nap = new AbortController()
  const wake = (): void => nap.abort()
  const unsubscribe = onWrite(wake)
  signal?.addEventListener('abort', wake)
  try {
    while (!signal?.aborted) {
      nap = new AbortController()
      const { events, hasEnded } = await cursor.next()
      yield* events
      if (hasEnded) return
      await sleep(POLL_MS, nap.signal).catch(() => {})
    }
  } finally {
    unsubscribe()
    signal?.removeEventListener('abort', wake)
  }
}
