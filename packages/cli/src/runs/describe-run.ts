import type { RunSummary } from '@packflow/durable'
import { describeUsage, formatAmount } from '../output/describe-usage'
import { formatTable } from '../output/format-table'
import { formatTime } from '../output/format-time'
import { inCommandTerms } from '../output/in-command-terms'
import type { Step } from './list-steps'
import { budgetQuestionOf } from './question-kinds'

const MAX_STEPS = 30
const MAX_NOTE_LENGTH = 60

export function describeRuns(runs: readonly RunSummary[]): string {
  const hasUsage = runs.some(({ usage }) => usage)
  const rows = runs.map((run) => [
    run.runId,
    statusOf(run),
    run.flowName,
    formatTime(run.updatedAt),
    ...(hasUsage ? [summarizeUsage(run)] : []),
    noteOn(run),
  ])
  return formatTable([['RUN', 'STATUS', 'FLOW', 'UPDATED', ...(hasUsage ? ['CALLS'] : []), ''], ...rows])
}

export function describeRun(run: RunSummary, steps: readonly Step[]): string {
  const { forkedFrom, error } = run
  const facts = Object.entries({
    Run: run.runId,
    Status: statusOf(run),
    Flow: run.flowName,
    'Fork of': forkedFrom && `${forkedFrom.runId}${forkedFrom.before ? `, before ${forkedFrom.before}` : ''}`,
    Created: formatTime(run.createdAt),
    Updated: formatTime(run.updatedAt),
    Reuses: run.reuse,
    Usage: run.usage && describeUsage(run.usage),
    'Unread messages': run.unread?.join(', '),
    Error: error && `${error.nodeId ? `${error.nodeId}: ` : ''}${inCommandTerms(error)}`,
  }).filter((fact): fact is [string, string] => fact[1] !== undefined)
  if (steps.length === 0) return formatTable(facts)

  const rows = steps.slice(-MAX_STEPS).map(({ stepId, nodeId, status, actions = [], durationMs }) => {
    const route = [...new Set(actions)].filter((action) => action !== 'default').join(', ')
    const outcome = durationMs === undefined ? status : `${Math.round(durationMs)} ms`
    return [stepId, `${nodeId}${route && ` → ${route}`}`, outcome]
  })
  const part =
    steps.length > MAX_STEPS ? ` (the last ${MAX_STEPS} of ${steps.length}; --json has them all)` : ''
  return `${formatTable(facts)}\n\nSteps${part}\n${formatTable(rows, '  ')}`
}

function statusOf({ status, isActive }: RunSummary): string {
  return status === 'running' && !isActive ? 'running (no process)' : status
}

function noteOn(run: RunSummary): string {
  const note = (run.error ? inCommandTerms(run.error) : describeWaits(run)).replace(/\s+/g, ' ')
  return note.length > MAX_NOTE_LENGTH ? `${note.slice(0, MAX_NOTE_LENGTH - 1)}…` : note
}

function describeWaits({ pending, wakeAt }: RunSummary): string {
  const until = wakeAt === undefined ? '' : ` until ${formatTime(wakeAt)}`
  const waits = pending.map((question) => {
    if (budgetQuestionOf(question)) return 'for a larger budget'
    return question.topic === undefined ? `at ${question.nodeId}` : `on "${question.topic}"`
  })
  return waits.length > 0
    ? `waits ${[...new Set(waits)].join(', ').replaceAll(', at ', ', ')}${until}`
    : until && `sleeps${until}`
}

function summarizeUsage({ usage }: RunSummary): string {
  if (!usage) return ''
  const { calls, reusedCalls, cost } = usage
  return `${calls}${reusedCalls > 0 ? ` + ${reusedCalls} reused` : ''}${cost === undefined ? '' : `, cost ${formatAmount(cost)}`}`
}
