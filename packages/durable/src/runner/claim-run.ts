import { isEqual } from '@packflow/base'

import type { Plan } from '@packflow/core/internal'
import { warn } from '@packflow/telemetry/internal'
import { checkRun, type RunChanges } from '../graph/check-run'
import { describePlan } from '../graph/stored-graph'
import { SecretMask } from '../heap/secret-mask'
import { changeBudget, isBudgetQuestion } from '../reuse/budget-question'
import type { JournalEntry, RunStore } from '../store/run-store'
import { withAnswers } from './answers'
import { settingEntry } from './new-journal'
import { playEntries, readEntries, stateReader } from './read-journal'
import { type Change, countCrashes, type LoadedRun, RunConflictError, type RunDetail } from './run-detail'
import type { DriveOptions, ResumeOptions } from './runner-options'

export interface ClaimOptions extends ResumeOptions, Pick<RunChanges, 'isForManyRuns'> {
  /** For a new fork. If it is refused it is deleted, so the error names the run that it was copied from. */
  originalId?: string | undefined
}

interface Claim extends ClaimOptions {
  lease: Change['lease']
  /** The same call has just driven the run, and an answer came as it was pausing. */
  isFollowUp: boolean
}

/** The change that stores the answers and, if the run is free and unfinished, takes its lease. */
export async function claimRun(
  store: RunStore,
  run: LoadedRun,
  plan: Plan,
  options: Claim,
): Promise<Change | undefined> {
  const { runId, status, leaseLeftMs } = run.record
  const { answers = {}, secrets = {}, lease, isFollowUp } = options
  const hasAnswers = Object.keys(answers).length > 0
  const isHeld = leaseLeftMs > 0
  const isOver = status === 'completed' || status === 'cancelled'
  const hasSet = Object.keys(options.set ?? {}).length > 0
  if (hasSet && isOver)
    throw new RunConflictError('RUN_ENDED', runId, `is ${status}, so "set" cannot change it. Fork it.`)
  if (status === 'cancelled' && !hasAnswers && !isFollowUp) {
    const message = `Run "${runId}" was cancelled, which is final, so it is not resumed. Fork it to go on from there. To stop a run and resume it later, abort its "interrupt" and not its "signal".`
    warn('RUN_CANCELLED', message, undefined)
  }
  if (!hasAnswers && (isOver || (isHeld && isFollowUp))) return undefined
  // Only answers can reach the runner that holds the run. Any other change would be lost, so the call is refused.
  if ((hasSet || !hasAnswers || changesSpending(run.detail, options)) && isHeld) {
    const problem = `is held by another runner. If that has crashed, the run can be resumed in ${Math.ceil(leaseLeftMs / 1000)} s.`
    throw new RunConflictError('RUN_IN_PROGRESS', runId, problem, leaseLeftMs)
  }
  const mask = SecretMask.of(plan, secrets)
  const secretKeys = withSecretKeys(run.detail.secretKeys, secrets)
  const { rename, entry } = isOver ? {} : await prepare(store, run, plan, { ...options, secretKeys }, mask)
  const check = { secrets: mask, plan, rename, mayRepeat: !isHeld && !isOver }
  const named = { ...run, record: { ...run.record, runId: options.originalId ?? runId } }
  const detail = await withAnswers(named, answers, check)
  if (isHeld) return { detail }
  const ahead =
    detail.ahead &&
    Object.fromEntries(Object.entries(detail.ahead).map(([id, nodeId]) => [id, rename?.(nodeId) ?? nodeId]))
  return {
    status: 'running',
    lease,
    entry,
    detail: {
      ...detail,
      secretKeys,
      ahead,
      reservedUntil: undefined,
      crashes: countCrashes(run) || undefined,
      ...changedSpending(detail, options),
    },
  }
}

/**
 * Makes the journal entry for `set`, if there is one. Throws unless the run, with that entry, can go on in `plan`.
 */
async function prepare(
  store: RunStore,
  run: LoadedRun,
  plan: Plan,
  options: ClaimOptions & RunChanges,
  secrets: SecretMask,
): Promise<{ rename?: (id: string) => string; entry?: JournalEntry }> {
  const { set = {}, originalId: runId = run.record.runId } = options
  const hasSet = Object.keys(set).length > 0
  if (!hasSet && describePlan(plan).fingerprint === run.detail.fingerprint) return {}
  const entries = await readEntries(store, run, { from: 0, events: false })
  const entry = hasSet ? settingEntry(runId, entries, set, secrets) : undefined
  const reader = playEntries(runId, entry ? [...entries, entry] : entries, stateReader())
  return { rename: checkRun(runId, reader, plan, options).rename, entry }
}

function changesSpending(detail: RunDetail, options: ResumeOptions): boolean {
  const { budget = detail.budget, prices = detail.prices } = changedSpending(detail, options)
  return !isEqual({ budget, prices }, { budget: detail.budget, prices: detail.prices })
}

function changedSpending(detail: RunDetail, { budget, prices }: ResumeOptions): Partial<RunDetail> {
  const pending = detail.pending.filter(({ id }) => !isBudgetQuestion(id))
  return {
    ...(budget && { budget: changeBudget(detail.budget, budget), pending }),
    ...(prices && { prices: { ...detail.prices, ...prices } }),
  }
}

export function withSecretKeys(known: readonly string[], secrets: DriveOptions['secrets'] = {}): string[] {
  return [...new Set([...known, ...Object.keys(secrets).filter((key) => secrets[key] !== undefined)])]
}
