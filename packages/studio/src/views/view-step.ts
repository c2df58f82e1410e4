import { PackflowError } from '@packflow/core'
import type { Call, StepDetail, StepField } from '../protocol'
import type { History } from '../runs/history'
import type { RunLog } from '../runs/run-log'
import type { Step } from '../runs/step'
import { rowOfVersion, some } from './view-backpack'
import { clip } from './view-run'
import { tallyOf } from './view-usage'
import { viewValue } from './view-value'

export function findStep(log: RunLog, stepId: string): Step {
  const step = log.steps.get(stepId)
  if (step) return step
  throw new PackflowError('STEP_NOT_FOUND', `This run has no step "${stepId}". Pick one from its timeline.`)
}

/** `calls` are the step's own, and those of the steps inside it. */
export function viewStep(step: Step, history: History, calls: readonly Call[]): StepDetail {
  const { id: stepId, error, actions } = step
  const values = (Object.keys(step.values) as StepField[])
    .filter((field) => step.values[field] !== undefined)
    .map((field) => [field, viewValue(step.values[field], { stepId, field, path: [] })])
  const reads = [
    ...Array.from(step.reads, ([key, seq]) => ({ key, version: history.at(key, seq) })),
    ...history.locals.readBy(stepId).map((read) => ({ key: read.version.origin.key, ...read })),
  ]
  const writes = [
    ...history.netChangesBy(stepId),
    ...history.locals
      .writtenBy(stepId)
      .map((version) => ({ key: version.origin.key, after: version.kind !== 'deleted' && version })),
  ]
  return {
    error: error && { ...error, message: clip(error.message), stack: error.stack && clip(error.stack, 8000) },
    actions,
    attempts: Math.max(step.attempts, step.failedAttempts.length + 1),
    failedAttempts: some(step.failedAttempts, (failed) => ({
      ...failed,
      message: clip(failed.message, 500),
    })),
    models: [...step.models],
    usage: tallyOf(calls),
    calls: some(
      calls.filter(({ isReused }) => !isReused),
      (call) => call,
    ),
    values: Object.fromEntries(values),
    reads: some(reads, ({ key, version, ...rest }) =>
      version ? { ...rowOfVersion(version), ...rest } : { key },
    ),
    writes: some(writes, ({ key, after }) => (after ? rowOfVersion(after) : { key })),
  }
}
