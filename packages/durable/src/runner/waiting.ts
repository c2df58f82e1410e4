import { PackflowError } from '@packflow/base'
import type { PackedValue } from '../heap/packed-value'
import type { RunStore } from '../store/run-store'
import {
  type Change,
  changeRun,
  type LoadedRun,
  RunConflictError,
  type RunDetail,
  unanswered,
} from './run-detail'

/** The inbox is part of the run's detail, which every change rewrites whole. So its size is limited. */
const MAX_UNREAD = 1000

/** When the clock next answers one of the run's questions, if it will. */
export function wakeAtOf(detail: RunDetail): number | undefined {
  const earliest = unanswered(detail).reduce(
    (time, { wakeAt = Infinity }) => Math.min(time, wakeAt),
    Infinity,
  )
  return earliest < Infinity ? earliest : undefined
}

function isDue({ record, detail }: LoadedRun): boolean {
  return record.status === 'paused' && (wakeAtOf(detail) ?? Infinity) <= Date.now()
}

/** Whether the run is due to wake, or is `running` while no process holds it or has reserved it. */
export function needsProcess(run: LoadedRun): boolean {
  const { status, leaseLeftMs } = run.record
  return status === 'running'
    ? leaseLeftMs === 0 && (run.detail.reservedUntil ?? 0) <= Date.now()
    : isDue(run)
}

/** Makes a run that is due `running`, for some process to resume. Any other is left as it is. */
export function wakeRun(store: RunStore, runId: string): Promise<LoadedRun> {
  return changeRun(store, runId, (run) => (isDue(run) ? { status: 'running' } : undefined))
}

/** Answers each open question that has a topic with the oldest message on it, if that came before its deadline. */
export function deliverMessages(detail: RunDetail): RunDetail {
  if (!detail.inbox?.length) return detail
  const inbox = [...detail.inbox]
  const answers = { ...detail.answers }
  for (const { id, topic, wakeAt = Infinity } of unanswered(detail)) {
    const at = inbox.findIndex((message) => message.topic === topic && message.sentAt <= wakeAt)
    for (const { body } of at < 0 ? [] : inbox.splice(at, 1)) answers[id] = body
  }
  return { ...detail, inbox, answers }
}

/** The change that gives a run a message, or nothing if it has had one with that id. */
export function withMessage(
  { record, detail }: LoadedRun,
  topic: string,
  body: PackedValue,
  id: string | undefined,
): Change | undefined {
  const { runId, status } = record
  const { inbox = [], messageIds = [] } = detail
  if (messageIds.some((known) => known[0] === topic && known[1] === id)) return undefined
  if (status === 'completed' || status === 'cancelled')
    throw new RunConflictError('RUN_ENDED', runId, `is ${status}, and takes no more messages.`)
  const next = deliverMessages({
    ...detail,
    inbox: [...inbox, { topic, body, sentAt: Date.now() }],
    ...(id !== undefined && { messageIds: [...messageIds, [topic, id]] }),
  })
  const unread = next.inbox?.length ?? 0
  if (unread > MAX_UNREAD) {
    const message = `Run "${runId}" has ${MAX_UNREAD} messages that no question has taken. Check that a node has the topic "${topic}", or send this one later.`
    throw new PackflowError('INBOX_FULL', message)
  }
  return { detail: next, status: status === 'paused' && unread <= inbox.length ? 'running' : undefined }
}
