export { GraphChangedError } from './graph/check-graph'
export type { ReplayFixture } from './replay/fixture'
export { recordRun } from './replay/record-run'
export { ReplayMismatchError, replayRun } from './replay/replay-run'
export type { BudgetQuestion } from './reuse/budget-question'
export type { RunCall } from './reuse/list-calls'
export type { RunCheck } from './runner/check-runs'
export { RunConflictError } from './runner/run-detail'
export type { RunState, RunSummary } from './runner/run-state'
export { Runner } from './runner/runner'
export type {
  ForkOptions,
  ResumeOptions,
  RunInfo,
  RunnerOptions,
  StartOptions,
  WorkOptions,
} from './runner/runner-options'
export { encryptedStore } from './store/encrypted/encrypted-store'
export { memoryStore } from './store/memory-store'
export type {
  DueRun,
  JournalEntry,
  NewRun,
  RunChange,
  RunFilter,
  RunMark,
  RunRecord,
  RunStatus,
  RunStore,
} from './store/run-store'
export { StoreError } from './store/store-error'
export type { Schedule } from './work/scheduler'
