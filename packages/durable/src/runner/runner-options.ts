import {
  isCallback,
  isCount,
  isDuration,
  isFlag,
  isRecord,
  isText,
  type OptionRule,
  type OptionRules,
} from '@packflow/base'
import { isPositive, isSize } from '@packflow/base/internal'
import type { Budget, Prices, SharedStore } from '@packflow/core'
import type { Driver } from '@packflow/core/internal'
import { isBudget, isPrices, RUN_RULES } from '@packflow/core/internal'
import type { EventHandler, EventStreamer } from '@packflow/telemetry'
import { isStreamer } from '@packflow/telemetry/internal'
import type { GraphChanges } from '../graph/check-graph'
import { isRunStore } from '../store/guard-store'
import { RUN_STATUSES, type RunStatus, type RunStore } from '../store/run-store'
import { isScheduleList, type Schedule } from '../work/scheduler'

/** An option for Packflow's own packages: stands in for each attempt at `exec`. */
export const ATTEMPT = Symbol.for('packflow.runner.attempt')
/**
 * An option for Packflow's own packages. The runner then works for a queue: it takes only `running` runs, and
 * reports when one has stored state.
 */
export const QUEUED = Symbol.for('packflow.runner.queued')

export interface RunnerOptions {
  store: RunStore
  /**
   * How long this process keeps a run without renewing its lease. After a crash, the run can be resumed once this
   * has passed. Default 15,000. The lease is renewed while steps wait, but not while one blocks the event loop.
   */
  leaseMs?: number
  /** Whether new runs store their events, for `events` and `watch`. Default true. */
  storeEvents?: boolean
  /** Gets the live events of every run that this runner drives. */
  eventStreamer?: EventStreamer
  /** A step that has made no progress for this long gets a `SLOW_STEP` warning. Default 600,000: ten minutes. */
  slowStepMs?: number
  [ATTEMPT]?: Driver['attempt']
  [QUEUED]?: { onProgress(): void }
}

export interface DriveOptions {
  /** Cancels the run for good. To stop it and resume it later, use `interrupt`. */
  signal?: AbortSignal
  /** Aborts the running steps and frees the run, which stays `running` for `resume`, `recover` or `work`. */
  interrupt?: AbortSignal
  /** Replaces the runner's `eventStreamer`. */
  eventStreamer?: EventStreamer
  /** Never stored, so each resume is given them again. */
  secrets?: Readonly<Record<string, unknown>>
  /** Live objects, such as a database handle, for `getRunContext`. Never stored, so each resume is given them again. */
  context?: object
}

/** What a function of the run is told about it. */
export interface RunInfo {
  runId: string
  flowName: string
  params: SharedStore
}

type PerRun<Value> = Value | ((run: RunInfo) => Value | undefined | Promise<Value | undefined>)

/** For a call that serves many runs. A function is called each time that one of them is taken up. */
export interface PerRunOptions {
  /** Never stored. */
  secrets?: PerRun<Readonly<Record<string, unknown>>>
  /** Live objects, such as a database handle, for `getRunContext`. */
  context?: PerRun<object>
}

/** For a call that serves one run. */
interface ListenOptions {
  /** Gets each of the run's events as it happens, before it is stored, beside any `eventStreamer`. */
  onEvent?: EventHandler
}

/** These options are stored with the run, and apply in every process that takes it up. */
export interface SpendingOptions {
  /** The id of an earlier run in the same store. Work whose input is unchanged takes its result from that run. */
  reuse?: string
  /** At a limit, the run pauses with a question of the kind `budget`. */
  budget?: Budget
  /** What a million tokens of each model cost. With them, the run's `usage` has a `cost`. */
  prices?: Prices
}

export interface StartOptions extends DriveOptions, ListenOptions, SpendingOptions {
  /** Default: a new nanoid. An id that the store already has is refused. */
  runId?: string
  /** The name by which `list` and `recover` know the flow. Default: its id. */
  flowName?: string
  /** Plain data that every node sees in `this.params`. It is stored, so a resumed run has it too. */
  params?: Readonly<SharedStore>
}

export interface ResumeOptions extends DriveOptions, ListenOptions, GraphChanges {
  /** Changes these limits of the run's budget. `Infinity` lifts one. */
  budget?: Budget
  /** Added to the run's prices. */
  prices?: Prices
  /** By question id. They are taken all together, or not at all. */
  answers?: Readonly<Record<string, unknown>>
  /** Values to change before the run goes on. If the next step has a key in its local store, it is changed there. */
  set?: Readonly<Record<string, unknown>>
}

/** Each of the `renames` applies to the runs that have a node of that id. */
export interface RecoverOptions extends Omit<DriveOptions, keyof PerRunOptions>, PerRunOptions, GraphChanges {
  /** Runs that are driven at once. Default: no limit. */
  concurrency?: number
}

export interface WorkOptions extends RecoverOptions {
  /** Ends the work: its runs finish their running steps, and are freed for another process. It cancels none. */
  signal?: AbortSignal
  /** Ends the work at once, by aborting those steps. */
  interrupt?: AbortSignal
  /** Runs that are driven at once. Default 10. */
  concurrency?: number
  /** A run fails once this many processes have died with it, with no progress between. Default 4. */
  maxCrashes?: number
  /** Each starts one run per tick, however many processes have it. */
  schedules?: readonly Schedule[]
  /** Told of trouble that is being worked around, such as a run that no flow fits. Default: a console warning. */
  onError?: (error: Error) => void
}

export interface CheckOptions extends GraphChanges, Pick<RecoverOptions, 'secrets'> {
  /** Default: all three. */
  status?: OneOrMore<'running' | 'paused' | 'failed'>
  /** Default: the runs of every flow, so that one whose flow has been removed is found too. */
  flowName?: string
}

export interface PruneOptions {
  /** How long ago a run must have ended. */
  olderThanMs: number
  /** Default: `completed` and `cancelled`. A failed run can still be resumed, so it is deleted only on request. */
  status?: OneOrMore<'completed' | 'cancelled' | 'failed'>
  flowName?: string
}

type OneOrMore<Item> = Item | readonly Item[]

export interface ForkOptions extends ResumeOptions, SpendingOptions {
  /** A step id, or a node id for that node's first visit. Default: where the run is now. */
  before?: string
  /** The id of the new run. */
  runId?: string
  /** Replaces the original's params. */
  params?: Readonly<SharedStore>
}

const isName: OptionRule = [
  (name) => typeof name === 'string' && /^[^\p{Cc}\p{Cs}]{1,200}$/u.test(name),
  'a text of 1 to 200 printable characters',
]

const isTime: OptionRule = [
  Number.isSafeInteger,
  'whole milliseconds since the Unix epoch, as from Date.now()',
]

function orFunction([accepts, expected]: OptionRule): OptionRule {
  return [
    (value) => typeof value === 'function' || accepts(value),
    `${expected}, or a function of the run that returns one`,
  ]
}

function isOneOrMoreOf(...statuses: RunStatus[]): OptionRule {
  const accepts = (value: unknown): boolean =>
    [value].flat().every((status) => statuses.includes(status as RunStatus))
  return [accepts, `one of ${statuses.join(', ')}, or a list of them`]
}

export const RUNNER_RULES: OptionRules = {
  store: isRunStore,
  leaseMs: [(value) => isPositive[0](value) && Number.isSafeInteger(value), 'a whole number above 0'],
  storeEvents: isFlag,
  slowStepMs: isPositive,
  eventStreamer: isStreamer,
}
export const DRIVE_RULES: OptionRules = {
  signal: RUN_RULES.signal as OptionRule,
  interrupt: RUN_RULES.signal as OptionRule,
  eventStreamer: isStreamer,
  secrets: isRecord,
  context: RUN_RULES.context as OptionRule,
}
export const PER_RUN_RULES: OptionRules = {
  secrets: orFunction(isRecord),
  context: orFunction(RUN_RULES.context as OptionRule),
}
const BUDGET_RULES: OptionRules = { budget: isBudget, prices: isPrices }
export const SPENDING_RULES: OptionRules = { reuse: isText, ...BUDGET_RULES }
export const START_RULES: OptionRules = {
  ...SPENDING_RULES,
  ...DRIVE_RULES,
  onEvent: isCallback,
  runId: isName,
  flowName: isName,
  params: isRecord,
}
export const CHANGE_RULES: OptionRules = {
  renames: [
    (renames) => isRecord[0](renames) && Object.values(renames as object).every(isText[0]),
    'an object of old ids to new ids',
  ],
  allowChanges: isFlag,
}
export const RESUME_RULES: OptionRules = {
  ...BUDGET_RULES,
  ...DRIVE_RULES,
  onEvent: isCallback,
  answers: isRecord,
  set: isRecord,
  ...CHANGE_RULES,
}
export const RECOVER_RULES: OptionRules = {
  ...DRIVE_RULES,
  ...PER_RUN_RULES,
  ...CHANGE_RULES,
  concurrency: isCount,
}
export const WORK_RULES: OptionRules = {
  ...RECOVER_RULES,
  maxCrashes: isCount,
  schedules: isScheduleList,
  onError: isCallback,
}
export const FORK_RULES: OptionRules = {
  reuse: isText,
  ...RESUME_RULES,
  before: isText,
  runId: isName,
  params: isRecord,
}
export const CHECK_RULES: OptionRules = {
  ...CHANGE_RULES,
  secrets: RECOVER_RULES.secrets as OptionRule,
  status: isOneOrMoreOf('running', 'paused', 'failed'),
  flowName: isText,
}
export const PRUNE_RULES: OptionRules = {
  olderThanMs: isDuration,
  status: isOneOrMoreOf('completed', 'cancelled', 'failed'),
  flowName: isText,
}
export const FILTER_RULES: OptionRules = {
  status: [(status) => RUN_STATUSES.includes(status as RunStatus), `one of ${RUN_STATUSES.join(', ')}`],
  flowName: isText,
  limit: isSize,
  offset: [(offset) => Number.isInteger(offset) && (offset as number) >= 0, 'a whole number from 0'],
  createdSince: isTime,
  createdBefore: isTime,
  updatedSince: isTime,
  updatedBefore: isTime,
  runIdPrefix: isName,
}
