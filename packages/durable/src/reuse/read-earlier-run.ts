import { warn } from '@packflow/telemetry/internal'
import type { SecretMask } from '../heap/secret-mask'
import { JournalReader } from '../journal/journal-reader'
import { readEntries, reading } from '../runner/read-journal'
import { type LoadedRun, loadRun } from '../runner/run-detail'
import type { RunStore } from '../store/run-store'

/** The journal of the run that `run` reuses. If that has been deleted since, `run` goes on without it. */
export async function readEarlierRun(
  store: RunStore,
  { record, detail: { reuse } }: LoadedRun,
  makeMask: () => SecretMask,
): Promise<JournalReader | undefined> {
  if (reuse === undefined) return undefined
  try {
    const entries = await readEntries(store, await loadRun(store, reuse), { from: 0, events: false })
    const reader = new JournalReader(makeMask(), { history: false })
    // The earlier run's memory is never built, so this process need not have the secrets and classes in it.
    for (const entry of entries) reading(reuse, () => reader.read(entry))
    reader.heap.finish()
    return reader
  } catch (error) {
    if ((error as { code?: string }).code !== 'RUN_NOT_FOUND') throw error
    warn(
      'NOT_REUSABLE',
      `Run "${record.runId}" cannot reuse "${reuse}", which has been deleted, so it makes the remaining calls itself.`,
      undefined,
    )
    return undefined
  }
}
