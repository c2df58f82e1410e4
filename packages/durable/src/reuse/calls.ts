import { type AnyRecord, isEqual, isObject, PackflowError } from '@packflow/base'
import { copyValue, createId } from '@packflow/base/internal'
import type { Budget } from '@packflow/core'
import type { CallReceipt, CostlyCall, DrivenVisit, DrivenWork, PlanNode } from '@packflow/core/internal'
import { isSecretName, REDACTED } from '@packflow/telemetry/internal'
import { copyWithLocks } from '../heap/locks'
import { containersIn } from '../heap/parts'
import type { BranchId, CallRecord } from '../journal/format'
import type { JournalReader, StoredCall } from '../journal/journal-reader'
import type { JournalWriter } from '../journal/journal-writer'
import { isBatch } from '../session/batches'
import { callKey, EarlierCalls, keyOf, placeOf } from './earlier-calls'
import { execRequest, findUncompared } from './exec-request'
import { findDifferences } from './find-differences'

export interface CallSettings {
  reader: JournalReader
  journal: JournalWriter
  /** The journal of the run whose results this one may take. */
  earlier: JournalReader | undefined
  /** The run's id, if it is a fork. */
  forkId: string | undefined
  branchIdOf(visit: DrivenVisit): BranchId
  /** Stores the run's usage, so that a crash cannot forget a call that its budget has allowed. */
  saveUsage(): Promise<void>
  /** Brings the run to rest without the work. The promise settles only if the work is stopped. */
  hold(work: DrivenWork): Promise<never>
}

type Call<Result> = Omit<CostlyCall<Result>, 'kind' | 'perform'> &
  Pick<CallRecord, 'kind'> & {
    /**
     * The result may contain objects from this input. When it is reused, those must be the new input's own objects.
     */
    input?: unknown
  }

/** A result. If it contains objects from its input, all the containers of that input follow it. */
type KeptResult = [result: unknown, inputContainers?: object[]]

/** A request as it is stored and compared. */
interface Request {
  value: object
  key: string
}

/** What is known of the attempts of one `exec` or batch item that has made calls. */
interface Attempts {
  /** The calls of the attempt under way. */
  callIds: string[]
  hasFailed: boolean
  /** The budget refused one of its calls, so it must run again from its start. */
  isHeld: boolean
  /** What the refused calls of a `prep` or `post` wait for. */
  hold?: Promise<never>
  /** How many model calls it has asked for, reused ones included. */
  modelCalls: number
}

/**
 * Records a run's calls. If an earlier run or an interrupted step has already made a call, it returns that result
 * instead.
 */
export class Calls {
  /** Set once the budget has refused a call. */
  refusal: { nodeId: string; limit: keyof Budget } | undefined
  /** A `prep` or `post` was refused, and may have changed memory in ways that are not stored. */
  hasHeldPhase = false
  private readonly earlier: EarlierCalls | undefined
  /** This run's own calls from earlier processes, by their step. */
  private readonly ownCalls = new Map<string, StoredCall[]>()
  private readonly ownBySteps = new WeakMap<DrivenVisit, EarlierCalls>()
  private readonly attempts = new Map<string, Attempts>()
  /** Each node's last request, which the next one resembles. */
  private readonly lastRequests = new Map<PlanNode, object>()
  private nextOrder = 0

  constructor(private readonly settings: CallSettings) {
    const { reader, earlier } = settings
    // A fork begins with copies of its original's calls, under their ids.
    const taken = new Set<string>()
    for (const call of reader.calls.values()) {
      taken.add(call.id).add(call.from ?? call.id)
      this.nextOrder = Math.max(this.nextOrder, call.order + 1)
      if (!this.ownCalls.get(call.stepId)?.push(call)) this.ownCalls.set(call.stepId, [call])
    }
    this.earlier = earlier && new EarlierCalls(earlier, earlier.calls.values(), taken)
  }

  /** Stands in for a model call or a tool call. */
  call<Result>(
    work: DrivenWork,
    call: CostlyCall<Result>,
    proceed: (receipt: CallReceipt) => Promise<Result>,
  ): Promise<Result> {
    const { meter } = work.visit.run
    if (call.kind === 'model') this.attemptsOf(work).modelCalls++
    return this.reuseOrMake(work, call, async (receipt) => {
      const limit = call.kind === 'model' && meter.findReached()
      if (!limit)
        return proceed(
          meter.budget ? Object.assign(receipt, { beforeSending: this.settings.saveUsage }) : receipt,
        )
      const { phase, plan, hasEnded } = work.visit
      // A batch's generator runs beside its items, and cannot be held. The engine fails the run instead.
      if (hasEnded || (phase === 'exec' && work.item === undefined && isBatch(plan))) return proceed(receipt)
      this.refusal ??= { nodeId: plan.id, limit }
      const attempts = this.attemptsOf(work)
      attempts.isHeld = true
      await meter.settled()
      // An attempt ends with this error, which frees its limiter and its timer. `attempted` then holds its work.
      // A call that its phase did not wait for gets the error too.
      if (phase === 'exec' || work.visit.phase !== phase || work.visit.hasEnded)
        throw new PackflowError('BUDGET_EXCEEDED', `The run has reached its budget for ${limit}, and pauses.`)
      // A `prep` or `post` could catch an error and go on without the reply, so it gets no answer at all.
      // The next process runs it again from its start, as after a crash.
      this.hasHeldPhase = true
      attempts.hold ??= this.settings.hold(work)
      return attempts.hold
    })
  }

  /** Stands in for the `exec` or batch item of a node that has the option `reuse`. */
  exec(work: DrivenWork, input: unknown, proceed: () => unknown): Promise<unknown> {
    const { visit } = work
    const request = execRequest(work, input)
    const uses = (): unknown[] => [visit.actor.useCount, work.item === undefined || visit.inputReads]
    const [before, usesBefore] = [copyValue(request), uses()]
    let hasRun = false
    const isValid = (): boolean => {
      if (!hasRun) return true
      if (this.attempts.get(placeOfWork(work))?.hasFailed) return false
      const isPure = isEqual(execRequest(work, input), before) && isEqual(uses(), usesBefore)
      if (!isPure)
        visit.warn(
          'NOT_REUSABLE',
          'has "reuse", but its exec changes its input or its fields, uses memory, or reads this.inputs in a batch. Take all that it needs from prep, and return all that it makes.',
        )
      return isPure
    }
    const onReuse = (): void => {
      for (const name of findUncompared(work))
        visit.warn(
          'REUSE_UNCHECKED',
          `has reused a result, but its "${name}" cannot be compared with the earlier run's. If that has changed, change the version. If results do not depend on it, pass it in the run's context.`,
        )
    }
    return this.reuseOrMake(
      work,
      { kind: 'exec', name: 'exec', request, isValid, input, onReuse },
      async () => {
        hasRun = true
        return proceed()
      },
    )
  }

  /** Returns whether the work must be held until the run has a larger budget. */
  attempted(work: DrivenWork, hasFailed: boolean): boolean {
    const attempts = this.attempts.size > 0 ? this.attempts.get(placeOfWork(work)) : undefined
    if (!attempts || attempts.isHeld || work.stop) return attempts?.isHeld ?? false
    const spoiled = attempts.callIds.splice(0)
    attempts.hasFailed = hasFailed
    if (hasFailed && spoiled.length > 0)
      this.settings.journal.add(['l', this.settings.branchIdOf(work.visit), { spoiled }])
    return false
  }

  /** Its `exec` or item has ended. */
  forget(work: DrivenWork): void {
    if (this.attempts.size > 0) this.attempts.delete(placeOfWork(work))
  }

  private async reuseOrMake<Result>(
    work: DrivenWork,
    call: Call<Result>,
    make: (receipt: CallReceipt) => Promise<Result>,
  ): Promise<Result> {
    const { visit, item } = work
    const record: CallRecord = {
      id: createId(),
      kind: call.kind,
      name: call.name,
      ...(item !== undefined && { item }),
      order: this.nextOrder++,
      ...(this.settings.forkId !== undefined && { fork: this.settings.forkId }),
    }
    const request = this.readRequest(visit, call.request)
    const place = placeOfWork(work)
    for (const source of request ? [this.ownCallsOf(visit), this.earlier] : []) {
      const isOwn = source !== this.earlier
      const found = source?.take(callKey(call, visit.plan.id, (request as Request).key), place, !isOwn)
      const stored = source?.valueOf(found?.result) as KeptResult | undefined
      const result = stored && reviveResult(stored, call.input)
      if (!found || !stored || (call.isValid && !(await call.isValid(result as Result)))) continue
      if (isOwn) this.attemptsOf(work).callIds.push(found.id)
      else this.add(work, { ...record, from: found.id }, request, stored)
      if (!isOwn && call.kind === 'model') visit.run.meter.countReused()
      call.onReuse?.(result as Result)
      return result as Result
    }

    const counterpart = request && this.earlier?.findCounterpart(call.kind, visit.plan.id, place)
    const receipt: CallReceipt = {}
    let kept: KeptResult | undefined
    const attempts = this.attemptsOf(work)
    const { modelCalls } = attempts
    try {
      const result = await make(receipt)
      // The request of an exec or a tool does not say which model it calls, so only those calls are reused.
      const isSelfContained = call.kind === 'model' || attempts.modelCalls === modelCalls
      if (!work.stop && isSelfContained && (!call.isValid || (await call.isValid(result))))
        kept = keepResult(result, call.input)
      return result
    } finally {
      // A call that the budget refused was never made. A call that outlives its visit has no step to be stored
      // under.
      const isRefused = !kept && !receipt.usage && attempts.isHeld
      if (!isRefused && !work.stop && !visit.hasEnded) {
        const differences =
          counterpart && findDifferences(this.earlier?.valueOf(counterpart.request), request.value)
        if (differences)
          record.unlike = [counterpart.id, this.settings.journal.heap.write(differences, undefined, '')]
        this.add(work, { ...record, ...(receipt.usage && { usage: receipt.usage }) }, request, kept)
      }
    }
  }

  private add(
    work: DrivenWork,
    record: CallRecord,
    request: Request | undefined,
    result: KeptResult | undefined,
  ): void {
    const { journal, branchIdOf } = this.settings
    const { plan } = work.visit
    if (request) {
      record.request = journal.heap.write(request.value, this.lastRequests.get(plan), `${plan.id} request`)
      this.lastRequests.set(plan, request.value)
    }
    if (request && result && canStore(result))
      record.result = journal.heap.write(copyWithLocks(result), undefined, `${plan.id} result`)
    journal.add(['l', branchIdOf(work.visit), { call: record }])
    if (record.kind !== 'exec') this.attemptsOf(work).callIds.push(record.id)
  }

  /**
   * Copies the request, and blanks each secret that stands under a secret's name. That is a credential, which does
   * not change a result. A secret anywhere else might change it, and cannot be compared, so such a request gives
   * undefined.
   */
  private readRequest(visit: DrivenVisit, given: object): Request | undefined {
    const { secrets } = this.settings.reader
    const value = copyValue(given, { instances: true })
    for (const container of secrets.isEmpty ? [] : containersIn(value)) {
      for (const [name, field] of Object.entries(container))
        if (typeof field === 'string' && isSecretName(name) && secrets.mask(field) !== field)
          (container as AnyRecord)[name] = REDACTED
    }
    let key: string | undefined
    let problem = 'holds a secret outside a field such as apiKey'
    try {
      key = keyOf(value)
    } catch (error) {
      problem = `cannot be stored (${(error as Error).message})`
    }
    if (key !== undefined && secrets.mask(key) === key) return { value, key }
    if (this.earlier) visit.warn('NOT_REUSABLE', `cannot reuse a result, because its request ${problem}.`)
    return undefined
  }

  private ownCallsOf(visit: DrivenVisit): EarlierCalls | undefined {
    const calls = this.ownCalls.get(visit.stepId)
    if (calls) this.ownBySteps.set(visit, new EarlierCalls(this.settings.reader, calls, new Set()))
    this.ownCalls.delete(visit.stepId)
    return this.ownBySteps.get(visit)
  }

  private attemptsOf(work: DrivenWork): Attempts {
    const place = placeOfWork(work)
    const attempts = this.attempts.get(place) ?? {
      callIds: [],
      hasFailed: false,
      isHeld: false,
      modelCalls: 0,
    }
    this.attempts.set(place, attempts)
    return attempts
  }
}

function placeOfWork({ visit, item }: DrivenWork): string {
  return placeOf({ stepId: visit.stepId, item })
}

function keepResult(result: unknown, input: unknown): KeptResult {
  const given = containersIn(input)
  return given.size > 0 && [...containersIn(result)].some((part) => given.has(part))
    ? [result, [...given]]
    : [result]
}

function reviveResult([result, twins = []]: KeptResult, input: unknown): unknown {
  const live = twins.length > 0 ? [...containersIn(input)] : []
  return copyWithLocks(result, new Map(twins.map((twin, at) => [twin, live[at] as object])))
}

function canStore(value: unknown): boolean {
  try {
    return isObject(value) && keyOf(value) !== ''
  } catch {
    return false
  }
}
