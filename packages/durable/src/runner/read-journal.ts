import type { AnyRecord } from '@packflow/base'
import type { FlowJson } from '@packflow/core/internal'
import { SecretMask } from '../heap/secret-mask'
import { JournalReader } from '../journal/journal-reader'
import type { JournalEntry, RunStore } from '../store/run-store'
import { damagedRunError } from '../store/store-error'
import { type LoadedRun, loadRun } from './run-detail'

/** Runs `read`, and reports any failure in it as damage to the stored run. */
export function reading<Result>(runId: string, read: () => Result): Result {
  try {
    return read()
  } catch (cause) {
    throw damagedRunError(runId, cause)
  }
}

/** Refuses a journal that has lost its end, which would otherwise read as the same run at an earlier time. */
export async function readEntries(
  store: RunStore,
  { record: { runId }, detail: { minEntries = 1 } }: LoadedRun,
  range: Parameters<RunStore['read']>[1],
): Promise<JournalEntry[]> {
  const entries = await store.read(runId, range)
  if (range.from + entries.length >= minEntries) return entries
  // A run that has just been deleted is not found, rather than damaged.
  await loadRun(store, runId)
  throw damagedRunError(runId, new RangeError('the end of its journal is missing'))
}

export async function readJournal(
  store: RunStore,
  run: LoadedRun,
  reader: JournalReader,
): Promise<JournalReader> {
  return playEntries(run.record.runId, await readEntries(store, run, { from: 0, events: false }), reader)
}

export function playEntries(
  runId: string,
  entries: readonly JournalEntry[],
  reader: JournalReader,
): JournalReader {
  return reading(runId, () => {
    for (const entry of entries) reader.read(entry)
    reader.heap.finish()
    reader.commits.build()
    return reader
  })
}

/** The graph that the run was started on. Undefined for one that was created without a flow. */
export async function readFirstGraph(store: RunStore, run: LoadedRun): Promise<FlowJson | undefined> {
  const entries = await readEntries(store, run, { from: 0, events: false })
  return playEntries(run.record.runId, entries.slice(0, 1), stateReader()).graph
}

/** What the run was started with. Unless `secrets` has their values, each secret in it is `***`. */
export async function readInput(
  store: RunStore,
  runId: string,
  secrets = new SecretMask(),
): Promise<AnyRecord> {
  const entries = await readEntries(store, await loadRun(store, runId), { from: 0, events: false })
  return playEntries(
    runId,
    entries.slice(0, 1),
    new JournalReader(secrets, { history: false }),
  ).commits.build().values
}

/** The graph that the run was last on. Undefined for one that was created and has not started. */
export async function readGraph(store: RunStore, runId: string): Promise<FlowJson | undefined> {
  return (await readJournal(store, await loadRun(store, runId), stateReader())).graph
}

/** A reader for the run's current state. It keeps no history, and shows each secret as `***`. */
export function stateReader(): JournalReader {
  return new JournalReader(new SecretMask(), { history: false })
}
