import type { RunStore } from '../store/run-store'
import { watchRun } from '../store/watch-run'
import { Alarm } from './alarm'
import { onAbort } from './on-abort'
import { loadRun, RunConflictError } from './run-detail'
import type { RunState } from './run-state'
import type { Runner } from './runner'

/*
 * What a process needs in order to leave its runs to workers, whether or not those use a queue.
 */

/** A wait first looks by itself, at growing intervals, so that it sees a short run end soon. Then it joins the shared poll. */
const FIRST_POLL_MS = 10
const MAX_POLL_MS = 200

/** `runner.create`, except that it returns the id of a run that already exists for the same flow. */
export async function createOnce(
  runner: Runner,
  store: RunStore,
  ...given: Parameters<Runner['create']>
): Promise<string> {
  try {
    return await runner.create(...given)
  } catch (error) {
    if (!(error instanceof RunConflictError)) throw error
    const existing = (await loadRun(store, error.runId)).record.flowName
    if (existing === given[0]) return error.runId
    const problem = `already exists as a run of "${existing}", not of "${given[0]}". Use another runId.`
    throw new RunConflictError('RUN_EXISTS', error.runId, problem)
  }
}

/** Resolves once the run is no longer `running`. It rejects with the signal's reason if that aborts first. */
export async function waitForRun(
  runner: Runner,
  store: RunStore,
  runId: string,
  signal?: AbortSignal,
): Promise<RunState> {
  const alarm = new Alarm()
  let revision: number | undefined
  const unwatch = watchRun(store, runId, (mark) => {
    if (!mark || mark.revision !== revision) alarm.ring()
  })
  const unlisten = onAbort(signal, alarm.ring)
  try {
    for (let waitMs = FIRST_POLL_MS; ; waitMs *= 1.5) {
      // The record is cheap to read, whereas the state needs the whole journal.
      const { record } = await loadRun(store, runId)
      const state = record.status === 'running' ? undefined : await runner.get(runId)
      if (state && state.status !== 'running') return state
      revision = record.revision
      await alarm.sleep(waitMs < MAX_POLL_MS ? waitMs : Infinity)
      signal?.throwIfAborted()
    }
  } finally {
    unwatch()
    unlisten()
  }
}
