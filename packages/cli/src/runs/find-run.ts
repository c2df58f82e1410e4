import { didYouMean, PackflowError } from '@packflow/base'
import type { RunRecord, RunState } from '@packflow/durable'
import type { StoreOptions } from '../commands/shared-options'
import { commandLine } from './command-line'
import type { OpenStore } from './open-store'

const MAX_COMPARED = 1000

/** The run's row, which a damaged run has too. */
export async function findRecord(
  { store }: OpenStore,
  runId: string,
  options: StoreOptions,
): Promise<RunRecord> {
  const record = await store.get(runId)
  if (record) return record
  const ids = (await store.list({ limit: MAX_COMPARED })).map((run) => run.runId)
  const hint = didYouMean(runId, ids) || ` To see the runs: ${commandLine('runs list', undefined, options)}`
  throw new PackflowError('RUN_NOT_FOUND', `There is no run "${runId}".${hint}`)
}

export async function findRun(opened: OpenStore, runId: string, options: StoreOptions): Promise<RunState> {
  await findRecord(opened, runId, options)
  return (await opened.runner.get(runId)) ?? findRun(opened, runId, options)
}
