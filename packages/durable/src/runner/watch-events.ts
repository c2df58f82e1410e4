import type { BackpackEvent } from '@packflow/telemetry'
import { EventReader } from '../journal/event-log'
import type { RunStore } from '../store/run-store'
import { watchRun } from '../store/watch-run'
import { Alarm } from './alarm'
import { onAbort } from './on-abort'
import { readEntries, reading } from './read-journal'
import { loadRun } from './run-detail'

/** Reads a run's stored events a batch at a time, each batch going on from the last. */
export class EventCursor {
  private readonly reader: EventReader
  private from = 0
  private revision = 0

  constructor(
    private readonly store: RunStore,
    private readonly runId: string,
    private readonly afterSeq: number,
  ) {
    this.reader = new EventReader(runId)
  }

  /** Calls `listener` when there may be more to read, until the function that this returns is called. */
  watch(listener: () => void): () => void {
    return watchRun(this.store, this.runId, (mark) => {
      if (mark?.revision !== this.revision || mark.entryCount !== this.from) listener()
    })
  }

  /** `hasEnded` says that no more will come, unless a failed run is resumed. */
  async next(): Promise<{ events: BackpackEvent[]; hasEnded: boolean }> {
    const { store, runId } = this
    // The status is read first. It is written with the last events, so if the run has ended, the next read has them
    // all.
    const run = await loadRun(store, runId)
    const { status, revision } = run.record
    this.revision = revision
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
  const alarm = new Alarm()
  const unsubscribe = onWrite(alarm.ring)
  const unlisten = onAbort(signal, alarm.ring)
  try {
    while (!signal?.aborted) {
      const { events, hasEnded } = await cursor.next()
      yield* events
      if (hasEnded) return
      // It polls only while it waits, so that an abandoned generator does not keep the process alive.
      await alarm.sleep().finally(cursor.watch(alarm.ring))
    }
  } finally {
    unsubscribe()
    unlisten()
  }
}
