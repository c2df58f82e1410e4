import type { RunSummary } from '@packflow/durable'
import { formatTable } from '../output/format-table'
import { inCommandTerms } from '../output/in-command-terms'
import type { Step } from './list-steps'

const MAX_STEPS = 30
const MAX_NOTE_LENGTH = 60

export function describeRuns(runs: readonly RunSummary[]): string {
  const rows = runs.map((run) => [
    run.runId,
    statusOf(run),
    run.flowName,
    formatTime(run.updatedAt),
    noteOn(run),
  ])
  return formatTable([['RUN', 'STATUS', 'FLOW', 'UPDATED', ''], ...rows])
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

function noteOn({ pending, error }: RunSummary): string {
  const askers = [...new Set(pending.map(({ nodeId }) => nodeId))].join(', ')
  const note = (error?.message ?? (askers && `waits at ${askers}`)).replace(/\s+/g, ' ')
  return note.length > MAX_NOTE_LENGTH ? `${note.slice(0, MAX_NOTE_LENGTH - 1)}…` : note
}

/** Local time, as 2026-01-31 14:05:09. */
function formatTime(time: number): string {
  const offsetMs = new Date(time).getTimezoneOffset() * 60_000
  return new Date(time - offsetMs).toISOString().slice(0, 19).replace('T', ' ')
}
