import type { Plan } from '@packflow/core/internal'
import { SecretMask } from '../heap/secret-mask'
import { spendingDetail } from '../reuse/budget-question'
import type { RunStore } from '../store/run-store'
import { findStep, readSteps } from './find-step'
import type { RunToInsert } from './insert-run'
import { settingEntry } from './new-journal'
import { readEntries } from './read-journal'
import { loadRun } from './run-detail'
import { packParams } from './run-params'
import type { ForkOptions } from './runner-options'

/** A copy of a run as it was just before a step, or as it is now. */
export async function copyRun(
  store: RunStore,
  plan: Plan,
  runId: string,
  { before, set = {}, answers = {}, params, secrets, ...spending }: ForkOptions,
): Promise<Omit<RunToInsert, 'runId'>> {
  const original = await loadRun(store, runId)
  const { record, detail } = original
  const source = await readEntries(store, original, { from: 0, events: true })
  const steps = readSteps(runId, source)
  const start = before === undefined ? undefined : findStep(runId, steps, before)
  const kept = source.slice(0, start?.entryCount)
  const mask = SecretMask.of(plan, secrets)
  // Every question that the original has asked may come up again, and can be answered ahead.
  const isAsked = (id: string): boolean =>
    Object.hasOwn(detail.answers, id) || detail.pending.some((question) => question.id === id)
  const ahead = Object.keys(answers)
    .filter(isAsked)
    .map((id) => [id, steps.get(id)?.nodeId ?? ''])
  return {
    flowName: record.flowName,
    entries: [...kept, settingEntry(runId, kept, set, mask, start)],
    detail: {
      ...detail,
      fingerprint: '',
      params: params ? packParams(params, mask) : detail.params,
      pending: start ? [] : detail.pending,
      answers: {},
      inbox: undefined,
      messageIds: undefined,
      ahead: Object.fromEntries(ahead),
      error: undefined,
      crashes: undefined,
      output: undefined,
      usage: undefined,
      reuse: undefined,
      ...spendingDetail(spending),
      forkedFrom: { runId, before },
    },
  }
}

/** A fork that was refused before it ran must not be left for `recover` to find. */
export async function dropUnstarted(store: RunStore, fork: RunToInsert): Promise<void> {
  const added = await store
    .read(fork.runId, { from: fork.entries.length, events: false })
    .catch(() => undefined)
  if (added?.length === 0) await store.delete(fork.runId).catch(() => {})
}
