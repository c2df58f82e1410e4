import { PackflowError } from '@packflow/base'
import { checkRun } from '../graph/check-run'
import { eachRun } from '../store/list-runs'
import type { RunRecord, RunStatus, RunStore } from '../store/run-store'
import type { FlowSet } from './flow-set'
import { readJournal, stateReader } from './read-journal'
import { parseRun } from './run-detail'
import { optionsFor } from './run-params'
import type { CheckOptions } from './runner-options'

/** What `runner.check` says of one unfinished run. */
export interface RunCheck {
  runId: string
  flowName: string
  status: RunStatus
  canFinish: boolean
  /** Why not: the error with which `resume` would refuse it, or `UNKNOWN_FLOW`. */
  error: PackflowError | undefined
  /** Inputs that may be missing ahead, depending on the route or on what a node writes without declaring it. */
  warnings: string[]
}

export async function checkRuns(store: RunStore, flows: FlowSet, options: CheckOptions): Promise<RunCheck[]> {
  const { flowName, status: statuses = ['running', 'paused', 'failed'] } = options
  // Runs change their status meanwhile, so all are listed first, and each is kept once by its id.
  const records = new Map<string, RunRecord>()
  for (const status of [statuses].flat())
    for await (const record of eachRun(store, { status, flowName })) records.set(record.runId, record)

  const checks: RunCheck[] = []
  for (const record of records.values()) {
    const about = { runId: record.runId, flowName: record.flowName, status: record.status }
    try {
      checks.push({
        ...about,
        canFinish: true,
        error: undefined,
        warnings: await check(store, record, flows, options),
      })
    } catch (error) {
      // If the store is unavailable, that says nothing about the run.
      if (!(error instanceof PackflowError) || error.code === 'STORE_FAILED') throw error
      if (error.code !== 'RUN_NOT_FOUND') checks.push({ ...about, canFinish: false, error, warnings: [] })
    }
  }
  return checks
}

async function check(
  store: RunStore,
  record: RunRecord,
  flows: FlowSet,
  options: CheckOptions,
): Promise<string[]> {
  const run = parseRun(record)
  const plan = await flows.planFor(store, run)
  const { secrets = {} } = await optionsFor(run, { secrets: options.secrets })
  const secretKeys = [...run.detail.secretKeys, ...Object.keys(secrets)]
  const reader = await readJournal(store, run, stateReader())
  return checkRun(record.runId, reader, plan, { ...options, secretKeys, isForManyRuns: true }).warnings
}
