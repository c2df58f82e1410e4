import { PackflowError } from '@packflow/core'
import type { FlowJson } from '@packflow/core/internal'
import type { ActionName, ActionRequest, RunList, RunRow, RunStatus, RunTotals } from '../protocol'
import type { History } from '../runs/history'
import type { RunLog } from '../runs/run-log'

export interface RunQuery {
  limit: number
  status?: Exclude<RunStatus, 'interrupted'> | undefined
}

export interface OpenRun {
  row: RunRow & { totals: RunTotals }
  log: RunLog
  error: string | undefined
  questions: { id: string; nodeId: string; question: unknown; problem?: string | undefined }[]
  actions: ActionName[]
  /** What the reader should know of this run, such as why it has no steps. */
  notice: string | undefined
  readFlow(): Promise<FlowJson | undefined>
  readHistory(): Promise<History>
}

/** Where the studio's runs come from. */
export interface RunSource {
  /** The latest first. */
  list(query: RunQuery): Promise<RunList>
  /** The run as it is now. */
  open(runId: string): Promise<OpenRun>
  /** Resolves, with the id of the run that goes on, as soon as the action has been accepted. */
  act(runId: string, request: ActionRequest): Promise<string>
  close(): Promise<void>
}

export function runNotFoundError(runId: string): PackflowError {
  return new PackflowError(
    'RUN_NOT_FOUND',
    `There is no run "${runId}" here. It may have been deleted, or the link is to a studio on other runs.`,
  )
}

export function readOnlyError(): PackflowError {
  return new PackflowError(
    'READ_ONLY',
    "The studio can change a run only if it is started with a store and the code of the run's flow.",
  )
}
