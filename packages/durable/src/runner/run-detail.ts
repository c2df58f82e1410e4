import { PackflowError } from '@packflow/base'
import type { Budget, Prices, RunUsage } from '@packflow/core'
import type { Plan } from '@packflow/core/internal'
import { describePlan } from '../graph/stored-graph'
import type { PackedValue } from '../heap/packed-value'
import { FORMAT_VERSION } from '../journal/format'
import type { RunChange, RunRecord, RunStore } from '../store/run-store'
import { assertReadable, damagedRunError, StoreError } from '../store/store-error'

export interface StoredQuestion {
  id: string
  nodeId: string
  question: PackedValue
  /** Why the last answer was refused. */
  problem?: string | undefined
  topic?: string | undefined
  /** When the clock answers it, if nothing else has. */
  wakeAt?: number | undefined
  /** Only the clock can answer it, so it is not shown as a question. */
  isTimer?: true | undefined
}

/**
 * The answer that the clock gives. It is stored like any other, so either it or a real answer comes first, never
 * both.
 */
export const TIMED_OUT = 'timeout'

export type StoredAnswer = PackedValue | typeof TIMED_OUT

/** What is known of a run without reading its journal. It is the store's `detail`, as JSON. */
export interface RunDetail {
  format: number
  flowId: string
  flowType: string
  fingerprint: string
  hasEvents: boolean
  /** The names of the secrets that it was given. */
  secretKeys: string[]
  /** Some of these may already have answers. */
  pending: StoredQuestion[]
  /** By question id. An answer becomes null once the run has used it. */
  answers: Record<string, StoredAnswer | null>
  /** Messages that no question has taken yet, the oldest first. */
  inbox?: { topic: string; body: PackedValue; sentAt: number }[] | undefined
  /** The topic and id of every message that came with an id. */
  messageIds?: [topic: string, id: string][] | undefined
  /** In a fork, the node of each question that was answered before it came up, by question id. */
  ahead?: Record<string, string> | undefined
  /** Until this time, only the call that created the run may take its lease. `recover` and `work` leave it alone. */
  reservedUntil?: number | undefined
  /** How many processes have died while they held it, since it last made progress. */
  crashes?: number | undefined
  /** How many entries its journal had when it was made, or when a process last let go of it. */
  minEntries?: number
  params?: PackedValue | undefined
  /** The id of the run whose results it may take. */
  reuse?: string | undefined
  budget?: Budget | undefined
  prices?: Prices | undefined
  usage?: RunUsage | undefined
  /** The parsed outputs of its flow, once it has completed. */
  output?: PackedValue | undefined
  error?: PackedValue | undefined
  forkedFrom?: { runId: string; before?: string | undefined } | undefined
}

export interface LoadedRun {
  record: RunRecord
  detail: RunDetail
}

/** Another process holds the run, or got there first. Its `code` says which. */
export class RunConflictError extends PackflowError {
  protected static override readonly errorName: string = 'RunConflictError'

  constructor(
    code:
      | 'RUN_EXISTS'
      | 'RUN_IN_PROGRESS'
      | 'RUN_ENDED'
      | 'ALREADY_ANSWERED'
      | 'DEADLINE_PASSED'
      | 'LEASE_LOST',
    readonly runId: string,
    problem: string,
    /** For `RUN_IN_PROGRESS`: when the lease ends, unless its owner renews it. */
    readonly retryAfterMs?: number,
  ) {
    super(code, `Run "${runId}" ${problem}`)
  }
}

export function runNotFoundError(runId: string): PackflowError {
  return new PackflowError(
    'RUN_NOT_FOUND',
    `There is no run "${runId}" in this store. Check the id against runner.list().`,
  )
}

export function parseRun(record: RunRecord): LoadedRun {
  try {
    assertReadable(record.runId, record.detail)
    const detail = JSON.parse(record.detail) as RunDetail
    if (detail.format > FORMAT_VERSION) {
      const message = `Run "${record.runId}" is stored in format ${detail.format}, and this Packflow reads format ${FORMAT_VERSION}. Upgrade Packflow to open it.`
      throw new StoreError('UNSUPPORTED_FORMAT_VERSION', message)
    }
    if (!(detail.format >= 1) || !Array.isArray(detail.pending) || !detail.answers)
      throw new TypeError('its detail is incomplete')
    return { record, detail }
  } catch (cause) {
    throw damagedRunError(record.runId, cause)
  }
}

/**
 * Marks the run as format 2 if it uses a feature of that format. An older release then refuses it, rather than
 * ignoring the feature.
 */
export function writeDetail(detail: RunDetail): string {
  const isSecond =
    detail.params ||
    detail.reuse ||
    detail.budget ||
    detail.pending.some(({ topic, wakeAt }) => (topic ?? wakeAt) !== undefined)
  return JSON.stringify({ ...detail, format: Math.max(detail.format, isSecond ? 2 : 1) })
}

export async function loadRun(store: RunStore, runId: string): Promise<LoadedRun> {
  const record = await store.get(runId)
  if (!record) throw runNotFoundError(runId)
  return parseRun(record)
}

export type Change = Omit<RunChange, 'detail'> & { detail?: RunDetail }

/**
 * Applies the change that `decide` returns. If someone else changes the run first, it loads the run and decides
 * again.
 */
export async function changeRun(
  store: RunStore,
  runId: string,
  decide: (run: LoadedRun) => Change | undefined | Promise<Change | undefined>,
): Promise<LoadedRun> {
  for (;;) {
    const run = await loadRun(store, runId)
    const change = await decide(run)
    if (!change) return run
    const { record } = run
    const { status = record.status, detail = run.detail, lease } = change
    const text = writeDetail(detail)
    if (
      !(await store.update(runId, record.revision, {
        ...change,
        detail: text === record.detail ? undefined : text,
      }))
    )
      continue
    // The run is read again, since only the store knows the time that it wrote. If this read fails, the change
    // still stands.
    const stored = await store.get(runId).catch(() => undefined)
    const held = lease === undefined ? {} : { owner: lease?.owner, leaseLeftMs: lease?.durationMs ?? 0 }
    return {
      record: {
        ...record,
        ...held,
        status,
        detail: text,
        revision: record.revision + 1,
        updatedAt: stored?.updatedAt ?? Date.now(),
      },
      detail,
    }
  }
}

/**
 * The crashes of a run that no process holds. A process gives its lease back when it stops, so a lease that
 * has run out counts as one more.
 */
export function countCrashes({ record, detail: { crashes = 0 } }: LoadedRun): number {
  return record.owner === undefined ? crashes : crashes + 1
}

export function unanswered({ pending, answers }: RunDetail): StoredQuestion[] {
  return pending.filter(({ id }) => !Object.hasOwn(answers, id))
}

/** The questions that a caller can answer. */
export function openQuestions(detail: RunDetail): StoredQuestion[] {
  return unanswered(detail).filter(({ isTimer }) => !isTimer)
}

/** What a run's detail says of the flow that it is on. */
export function identityOf(plan: Plan): Pick<RunDetail, 'flowId' | 'flowType' | 'fingerprint'> {
  return { flowId: plan.root.id, flowType: plan.root.type, fingerprint: describePlan(plan).fingerprint }
}
