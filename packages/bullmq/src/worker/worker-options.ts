import { checkOptions, isDuration, isFlag, isRecord, isTextList, type OptionRule } from '@packflow/base'
import type { EventStreamer } from '@packflow/core'
import type { Runnable } from '@packflow/core/internal'
import type { Schedule } from '@packflow/durable'
import {
  CHANGE_RULES,
  DEFAULT_MAX_CRASHES,
  isScheduleList,
  PER_RUN_RULES,
  type PerRunOptions,
  RUNNER_RULES,
} from '@packflow/durable/internal'
import { isStreamer } from '@packflow/telemetry/internal'
import { checkConnection } from '../queue/check-connection'
import { CLUSTER_RULES, type ClusterOptions } from '../queue/cluster-options'

/** Except during a deploy, give every worker of a cluster the same `flows`, `remote`, `remoteRateLimit` and `secrets`. */
export interface WorkerOptions extends ClusterOptions {
  /** By the names that clients submit. */
  flows: Readonly<Record<string, Runnable>>
  /** Runs that this worker drives at once. Default 10. */
  concurrency?: number
  /**
   * How long this worker keeps a run without renewing its lease. If it dies, its runs go on elsewhere after one to
   * two times as long. Default 15,000. It must exceed the longest time for which a step blocks the event loop.
   */
  leaseMs?: number
  /** Ids of nodes whose `exec` calls, one for each batch item, go to a queue that all workers serve. */
  remote?: readonly string[]
  /** Remote `exec` calls that this worker serves at once, beside its runs. Default: `concurrency`. */
  remoteConcurrency?: number
  /** At most `max` remote `exec` calls start in each `durationMs`, in the whole cluster. Default: no limit. */
  remoteRateLimit?: { max: number; durationMs: number }
  /** A run or remote `exec` fails once this many workers have died with it, with no progress between. Default 4. */
  maxCrashes?: number
  /** Given to every run, or a function of the run. They reach neither the store nor Redis. */
  secrets?: PerRunOptions['secrets']
  /** Live objects for `getRunContext`, or a function of the run. A remote `exec` gets those of the worker that serves it. */
  context?: PerRunOptions['context']
  /** Lets a run that began on another version of its flow go on, as in `runner.resume`. Default false. */
  allowChanges?: boolean
  /** `{ oldId: newId }`, for the runs that have a node of that id, as in `runner.resume`. */
  renames?: Readonly<Record<string, string>>
  /**
   * A worker that cannot serve a run, because it lacks the flow or has another version, leaves it for one that
   * can. The run fails if none has taken it after this long. Default 300,000: five minutes.
   */
  maxUnservedMs?: number
  /** Each starts one run per tick in the whole cluster, as in `runner.work`. */
  schedules?: readonly Schedule[]
  /** A step that has made no progress for this long gets a `SLOW_STEP` warning. Default 600,000: ten minutes. */
  slowStepMs?: number
  /** Gets the live events of every run that this worker drives. */
  eventStreamer?: EventStreamer
  /**
   * Whether SIGTERM and SIGINT close the worker, and a second signal closes it `now`. The process then
   * exits, unless it has a listener of its own for that signal. Default true.
   */
  handleSignals?: boolean
}

type Defaulted =
  | 'concurrency'
  | 'leaseMs'
  | 'remote'
  | 'remoteConcurrency'
  | 'maxCrashes'
  | 'maxUnservedMs'
  | 'handleSignals'

export type WorkerSettings = WorkerOptions & Required<Pick<WorkerOptions, Defaulted>>

const isWhole = RUNNER_RULES.leaseMs as OptionRule

export function settingsOf(options: WorkerOptions): WorkerSettings {
  const { store = null, connection = null, flows = null } = options ?? {}
  checkOptions(
    'createWorker',
    { ...options, store, connection, flows },
    {
      ...CLUSTER_RULES,
      flows: [
        (value) => isRecord[0](value) && Object.keys(value as object).length > 0,
        'an object of names to flows, with at least one',
      ],
      concurrency: isWhole,
      leaseMs: isWhole,
      remote: isTextList,
      remoteConcurrency: isWhole,
      remoteRateLimit: isRecord,
      maxCrashes: isWhole,
      ...PER_RUN_RULES,
      ...CHANGE_RULES,
      maxUnservedMs: isDuration,
      eventStreamer: isStreamer,
      schedules: isScheduleList,
      slowStepMs: RUNNER_RULES.slowStepMs as OptionRule,
      handleSignals: isFlag,
    },
  )
  checkConnection('createWorker', options.connection)
  const { remoteRateLimit: limit, concurrency = 10, remoteConcurrency = concurrency } = options
  if (limit) {
    const given = { ...limit, max: limit.max ?? null, durationMs: limit.durationMs ?? null }
    checkOptions('The remoteRateLimit of createWorker', given, { max: isWhole, durationMs: isWhole })
  }
  const {
    leaseMs = 15_000,
    remote = [],
    maxCrashes = DEFAULT_MAX_CRASHES,
    maxUnservedMs = 300_000,
    handleSignals = true,
  } = options
  return {
    ...options,
    concurrency,
    leaseMs,
    remote,
    remoteConcurrency,
    maxCrashes,
    maxUnservedMs,
    handleSignals,
  }
}
