import { PackflowError } from '@packflow/core'
import type { FlowJson } from '@packflow/core/internal'
import type {
  ActionName,
  ActionRequest,
  Call,
  InputEdits,
  InputField,
  Question,
  RunList,
  RunRow,
  RunStatus,
  RunTotals,
} from '../protocol'
import type { History } from '../runs/history'
import type { RunLog } from '../runs/run-log'

export interface RunQuery {
  limit: number
  status?: Exclude<RunStatus, 'interrupted'> | undefined
  flowName?: string | undefined
  search?: string | undefined
}

/** Whether each word of `search` is in one of the texts, in any case. */
export function fitsSearch(search: string | undefined, ...texts: (string | undefined)[]): boolean {
  if (!search) return true
  const text = texts.join('\n').toLowerCase()
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word))
}

export interface OpenRun {
  row: RunRow & { totals: RunTotals }
  log: RunLog
  error: string | undefined
  questions: (Omit<Question, 'question'> & { question: unknown })[]
  topics: string[]
  unread: string[]
  actions: ActionName[]
  /** A note to show above the run, such as why it has no steps. */
  notice: string | undefined
  readFlow(): Promise<FlowJson | undefined>
  readHistory(): Promise<History>
  readCalls(): Promise<readonly Call[]>
}

/** Where the studio's runs come from. */
export interface RunSource {
  /** The latest first. */
  list(query: RunQuery): Promise<RunList>
  /** The run as it is now. */
  open(runId: string): Promise<OpenRun>
  /** Resolves, with the id of the run that goes on, as soon as the action has been accepted. */
  act(runId: string, request: ActionRequest): Promise<string>
  /** The keys that a flow takes, or those of a run's flow with the values that the run was given. */
  inputFields(of: { flowName: string } | { runId: string }): Promise<InputField[]>
  /** Resolves with the new run's id as soon as it has started. */
  start(flowName: string, input: InputEdits): Promise<string>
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
    "The studio can start or change a run only if it is started with a store and the code of the run's flow.",
  )
}
