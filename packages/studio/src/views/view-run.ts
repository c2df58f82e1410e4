import type { RunStatus, RunUpdate, StepRow, StepStatus } from '../protocol'
import type { Step } from '../runs/step'
import type { OpenRun } from '../sources/run-source'
import { viewValue } from './view-value'

const MAX_QUESTIONS = 20
const MAX_WAITS = 10

/** The run, with only the steps that have changed after the cursor `since`. */
export function viewRun(run: OpenRun, since = ''): RunUpdate {
  const { row, log } = run
  const [logId, seq] = since.split(' ')
  const isWhole = logId !== log.id
  const steps: StepRow[] = []
  for (const step of log.steps.values()) {
    // An open step's status follows the run's.
    if (isWhole || !step.outcome || step.lastSeq > Number(seq)) steps.push(rowOf(step, run))
  }
  return {
    ...row,
    cursor: `${log.id} ${log.seq}`,
    isWhole,
    steps,
    pauses: log.pauses,
    failure:
      row.status === 'failed' ? { message: clip(run.error ?? ''), stepId: log.findCause()?.id } : undefined,
    questions: run.questions.slice(0, MAX_QUESTIONS).map((asked) => ({
      ...asked,
      question: viewValue(asked.question, { questionId: asked.id, path: [] }),
    })),
    questionCount: run.questions.length,
    actions: run.actions,
    topics: run.topics,
    unread: run.unread,
    flowStamp: `${log.id} ${log.starts.length} ${row.status}`,
    notice: run.notice,
  }
}

export function statusOf({ outcome, isAsking }: Step, runStatus: RunStatus): StepStatus {
  if (outcome) return outcome
  if (runStatus === 'running') return isAsking ? 'waiting' : 'running'
  return runStatus === 'paused' ? 'waiting' : 'aborted'
}

/** An error's message or stack can quote a value of any size. */
export function clip(text: string, length = 4000): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

function rowOf(step: Step, { row, log }: OpenRun): StepRow {
  const { id, index, nodeId, type, parentId, via, start, end, durationMs, lastSeq, progress } = step
  const waits = step.failedAttempts.slice(0, MAX_WAITS).map(({ at, waitMs = 0 }) => ({ at, ms: waitMs }))
  return {
    id,
    index,
    nodeId,
    type,
    parentId,
    via,
    status: statusOf(step, row.status),
    start,
    end,
    durationMs,
    lastSeq,
    writeCount: log.history.changesBy(id).length,
    retryCount: step.failedAttempts.length,
    waits: waits.length > 0 ? waits : undefined,
    progress,
  }
}
