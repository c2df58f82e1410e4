import type { NodeError, PendingQuestion, RunUsage, SharedStore } from '@packflow/core'
import { unpackValue } from '../heap/packed-value'
import { SecretMask } from '../heap/secret-mask'
import type { RunRecord, RunStatus } from '../store/run-store'
import { reading } from './read-journal'
import { type LoadedRun, openQuestions, parseRun } from './run-detail'
import { wakeAtOf } from './waiting'

export interface RunSummary<Output = SharedStore> {
  runId: string
  flowName: string
  status: RunStatus
  /** Unanswered questions, which a run can also have while it is running. `problem` is why an answer was refused. */
  pending: (PendingQuestion & { problem?: string })[]
  /** When its next sleep or deadline ends, if it has one, in milliseconds since the Unix epoch. */
  wakeAt?: number
  /** The topic of each message that no question has taken, if there are any. */
  unread?: string[]
  /** Once it has completed: the parsed `outputs` of its flow, if that declares any. */
  output?: Output
  /** The `params` that it was started with, if any. */
  params?: SharedStore
  /** What its model calls have used, if it has made or reused any. */
  usage?: RunUsage
  /** The id of the earlier run whose results it may take. */
  reuse?: string
  /** Why it failed, or why it cannot be read or recovered. */
  error: NodeError | undefined
  /** Whether a process holds its lease. */
  isActive: boolean
  /** Milliseconds since the Unix epoch. */
  createdAt: number
  updatedAt: number
  forkedFrom?: { runId: string; before?: string | undefined }
}

export interface RunState<State = SharedStore, Output = SharedStore> extends RunSummary<Output> {
  /** The global store as of the run's last write. */
  memory: State
}

function summaryOfRecord({
  runId,
  flowName,
  status,
  leaseLeftMs,
  createdAt,
  updatedAt,
}: RunRecord): RunSummary {
  return {
    runId,
    flowName,
    status,
    pending: [],
    error: undefined,
    isActive: leaseLeftMs > 0,
    createdAt,
    updatedAt,
  }
}

export function summarizeRun({ record, detail }: LoadedRun): RunSummary {
  const secrets = new SecretMask()
  const summary = summaryOfRecord(record)
  return reading(record.runId, () => {
    if (record.status === 'running' || record.status === 'paused') {
      summary.pending = openQuestions(detail).map(({ id, nodeId, question, problem, topic, wakeAt }) => ({
        id,
        nodeId,
        question: unpackValue(question, secrets),
        ...(problem && { problem }),
        ...(topic && { topic }),
        ...(wakeAt !== undefined && { deadlineAt: wakeAt }),
      }))
      const wakeAt = wakeAtOf(detail)
      if (wakeAt !== undefined) summary.wakeAt = wakeAt
    }
    if (detail.inbox?.length) summary.unread = detail.inbox.map(({ topic }) => topic)
    if (record.status === 'failed' && detail.error)
      summary.error = unpackValue(detail.error, secrets) as Error
    if (record.status === 'completed' && detail.output)
      summary.output = unpackValue(detail.output, secrets) as SharedStore
    if (detail.params) summary.params = unpackValue(detail.params, secrets) as SharedStore
    if (detail.usage) summary.usage = detail.usage
    if (detail.reuse) summary.reuse = detail.reuse
    if (detail.forkedFrom) summary.forkedFrom = detail.forkedFrom
    return summary
  })
}

/** Puts any error in the summary, so that one unreadable run does not hide the others in a list. */
export function summarizeLeniently(record: RunRecord): RunSummary {
  try {
    return summarizeRun(parseRun(record))
  } catch (error) {
    return { ...summaryOfRecord(record), error: error as Error }
  }
}
