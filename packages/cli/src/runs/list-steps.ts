import type { BackpackEvent } from '@packflow/telemetry'

export interface Step {
  stepId: string
  nodeId: string
  status: 'completed' | 'failed' | 'asked' | 'unfinished'
  actions?: readonly string[]
  durationMs?: number
}

/** A run's steps in the order in which they began. One that was tried again is as its last try left it. */
export function listSteps(events: readonly BackpackEvent[]): Step[] {
  const steps = new Map<string, Step>()
  for (const { type, stepId, nodeId, payload } of events) {
    if (stepId === undefined) continue
    const step = { stepId, nodeId }
    if (type === 'node_start') steps.set(stepId, { ...step, status: 'unfinished' })
    if (type === 'question_asked') steps.set(stepId, { ...step, status: 'asked' })
    if (type === 'error') steps.set(stepId, { ...step, status: 'failed' })
    if (type === 'node_end' && !payload.aborted)
      steps.set(stepId, {
        ...step,
        status: 'completed',
        actions: payload.actions,
        durationMs: payload.durationMs,
      })
  }
  return [...steps.values()]
}
