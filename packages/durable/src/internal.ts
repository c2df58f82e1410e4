export { findLostClass } from './graph/find-lost-class'
export { type PackedValue, packValue, unpackValue } from './heap/packed-value'
export { SecretMask } from './heap/secret-mask'
export { isBudgetQuestion } from './reuse/budget-question'
export { createOnce, waitForRun } from './runner/for-workers'
export { readGraph, readInput } from './runner/read-journal'
export { countCrashes, type LoadedRun, loadRun, parseRun } from './runner/run-detail'
export { optionsFor } from './runner/run-params'
export {
  ATTEMPT,
  CHANGE_RULES,
  DRIVE_RULES,
  PER_RUN_RULES,
  type PerRunOptions,
  QUEUED,
  RUNNER_RULES,
  SPENDING_RULES,
} from './runner/runner-options'
export { failRun, reopenRun } from './runner/set-status'
export { wakeAtOf, wakeRun } from './runner/waiting'
export { guardStore } from './store/guard-store'
export { eachDue } from './work/each-due'
export { DEFAULT_MAX_CRASHES, Probation } from './work/probation'
export { runLeftError, troubleReporter, warnRarely } from './work/report-trouble'
export { isScheduleList, Scheduler } from './work/scheduler'
