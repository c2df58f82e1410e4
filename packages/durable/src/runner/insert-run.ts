import type { JournalEntry, RunStore } from '../store/run-store'
import { loadRun, RunConflictError, type RunDetail, writeDetail } from './run-detail'

export interface RunToInsert {
  runId: string
  flowName: string
  detail: Partial<RunDetail> & Pick<RunDetail, 'flowId' | 'flowType' | 'fingerprint'>
  entries: JournalEntry[]
}

/** Stores a new run as `running`, with no lease. */
export async function insertRun(store: RunStore, run: RunToInsert, hasEvents = true): Promise<void> {
  const { runId, flowName, entries } = run
  // A mistyped id is refused. Otherwise the run would pay for everything again.
  if (run.detail.reuse) await loadRun(store, run.detail.reuse)
  const defaults = { format: 1, hasEvents, secretKeys: [], pending: [], answers: {} }
  const detail = writeDetail({ ...defaults, ...run.detail, minEntries: entries.length })
  if (await store.create({ runId, flowName, status: 'running', detail }, entries)) return
  throw new RunConflictError('RUN_EXISTS', runId, 'already exists. Resume it, or use another runId.')
}
