import type { FlowJson } from '@packflow/core/internal'
import { SecretMask } from '../heap/secret-mask'
import { JournalReader } from '../journal/journal-reader'
import type { RunStore } from '../store/run-store'
import { damagedRunError } from '../store/store-error'

/** Runs `read`, in which any failure means that the run's stored data is not what it should be. */
export function reading<Result>(runId: string, read: () => Result): Result {
  try {
    return read()
  } catch (cause) {
    throw damagedRunError(runId, cause)
  }
}

export async function readJournal(
  store: RunStore,
  runId: string,
  reader: JournalReader,
): Promise<JournalReader> {
  const entries = await store.read(runId, { from: 0, events: false })
  return reading(runId, () => {
    for (const entry of entries) reader.read(entry)
    if (entries.length === 0) throw new RangeError('the start of its journal is missing')
    reader.commits.build()
    return reader
  })
}

/** The graph that the run was last on. Undefined for one that was created and has not started. */
export async function readGraph(store: RunStore, runId: string): Promise<FlowJson | undefined> {
  return (await readJournal(store, runId, new JournalReader(new SecretMask(), { history: false }))).graph
}
