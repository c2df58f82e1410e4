import { backpackOn, INPUT, type Ledger } from '@packflow/backpack/internal'
import type { AnyRecord } from '@packflow/base'
import { AbortError, type RunOptions } from '@packflow/core'
import {
  type DrivenRun,
  type Driver,
  type OpenedRun,
  openRun,
  type Plan,
  toError,
} from '@packflow/core/internal'
import type { EventPayloads, EventStreamer } from '@packflow/telemetry'
import { type PackedValue, packValue } from '../heap/packed-value'
import { encodeEvents, runEndEvent } from '../journal/event-log'
import type { JournalReader } from '../journal/journal-reader'
import type { JournalWriter } from '../journal/journal-writer'
import { askForBudget, isBudgetQuestion } from '../reuse/budget-question'
import { Calls } from '../reuse/calls'
import { restoreUsage } from '../reuse/restore-usage'
import { Alarm } from '../runner/alarm'
import { onAbort } from '../runner/on-abort'
import type { RunDetail } from '../runner/run-detail'
import { identityOf, type LoadedRun, unanswered } from '../runner/run-detail'
import { wakeAtOf } from '../runner/waiting'
import { isEncrypted } from '../store/guard-store'
import type { JournalEntry, RunStatus, RunStore } from '../store/run-store'
import { Batches } from './batches'
import { Checkpoints } from './checkpoints'
import { Committer } from './committer'
import { DurableDriver } from './durable-driver'
import { findExposedSecrets } from './find-exposed-secrets'
import { Hazards, inspectValues } from './hazards'
import { cancelledError, Lease } from './lease'
import { packOutput } from './pack-output'
import { Questions } from './questions'
import { Restorer } from './restorer'
import { RunSecrets } from './run-secrets'
import { SlowSteps } from './slow-steps'

export interface SessionSettings {
  store: RunStore
  /** With this session's lease on it. */
  stored: LoadedRun
  leaseMs: number
  slowStepMs: number
  plan: Plan
  reader: JournalReader
  journal: JournalWriter
  /** The journal of the run whose results this one may take. */
  earlier: JournalReader | undefined
  /** The streamer of the reader's ledger, whose events are stored. */
  eventLog: EventStreamer | undefined
  isRetry: boolean
  attempt: Driver['attempt']
  options: Pick<
    RunOptions,
    'signal' | 'eventStreamer' | 'secrets' | 'params' | 'context' | 'budget' | 'prices'
  >
  onWrite(): void
  onProgress: (() => void) | undefined
}

export interface SessionEnd extends LoadedRun {
  /** Undefined if this process has seen changes that were not stored. */
  memory: AnyRecord | undefined
  error: Error | undefined
  /** An answer came while the run was being paused. */
  mayGoOn: boolean
}

type Ending = { status: EventPayloads['run_end']['status']; error?: Error; output?: PackedValue | undefined }

/**
 * A session is `running` until something stops its engine. It can only move down this list, and each state
 * keeps the first error that led to it.
 */
const STATES = [
  'running',
  /** The run is being handed on at once. All that it has finished is stored, and it stays `running`. */
  'interrupted',
  /** Some value could not be stored, so the unwritten records are incomplete. They are dropped, and the run fails. */
  'unstorable',
  /** The store failed, or the run was cancelled or taken over. Nothing more is written. */
  'cut-off',
] as const

type StateName = (typeof STATES)[number]
type State = { name: 'running'; error?: undefined } | { name: Exclude<StateName, 'running'>; error: Error }

/** One process's turn at a run: from taking its lease until it ends, pauses or is handed on. */
export class Session {
  private readonly ledger: Ledger
  private readonly restorer: Restorer
  private readonly committer: Committer
  private readonly questions: Questions
  private readonly calls: Calls
  private readonly driver: DurableDriver
  private readonly engine: OpenedRun
  private readonly run: DrivenRun
  private readonly secrets: RunSecrets
  /**
   * Follows the caller's signal. A paused engine never settles, so it would never remove its listener from that
   * signal.
   */
  private readonly cancellation = new AbortController()
  private readonly startedAt = performance.now()
  private readonly lease: Lease
  private readonly slowSteps: SlowSteps
  private readonly alarm = new Alarm()
  private savedUsage: Promise<void> = Promise.resolve()
  /** A write of the usage that has not begun yet, and that further calls can therefore share. */
  private nextSave: Promise<void> | undefined
  private state: State = { name: 'running' }
  /** All of the engine's work is paused. */
  private isIdle = false
  /** The run's detail counts crashes, which its next progress clears. */
  private hasCrashes: boolean

  constructor(private readonly settings: SessionSettings) {
    const { stored, plan, reader, journal, options, isRetry, attempt } = settings
    this.lease = new Lease(settings.store, stored, settings.leaseMs, settings.onWrite)
    this.hasCrashes = stored.detail.crashes !== undefined
    this.slowSteps = new SlowSteps(settings.slowStepMs)
    this.ledger = reader.commits.build()
    this.restorer = new Restorer(reader, journal, plan, this.ledger, (transfer, to) =>
      this.secrets.mappedValue(transfer, to),
    )
    this.committer = new Committer(
      journal,
      (entry) => this.append(entry),
      (error) => this.enter('cut-off', error),
    )
    this.questions = new Questions(stored.detail, reader.secrets, () => this.wake())
    const onUnstorable = (error: unknown): void => this.enter('unstorable', error)
    const isExposed = isEncrypted(settings.store)
      ? undefined
      : findExposedSecrets(reader.secrets, options.secrets ?? {})
    const hazards = new Hazards(() => this.run, plan, journal.heap, isExposed)
    journal.heap.inspector = hazards
    for (const instance of reader.heap.instances.values()) hazards.noteStoredInstance(instance)
    const checkpoints = new Checkpoints(reader, journal, this.committer, this.restorer.tracked, this.ledger)
    this.calls = new Calls({
      reader,
      journal,
      earlier: settings.earlier,
      forkId: this.forkId,
      branchIdOf: ({ branch }) => checkpoints.of(branch).id,
      saveUsage: () => this.saveUsage(),
      hold: (work) => this.driver.holdForBudget(work),
    })
    this.driver = new DurableDriver({
      calls: this.calls,
      batches: new Batches(journal, this.committer, this.restorer, onUnstorable),
      hazards,
      restorer: this.restorer,
      checkpoints,
      committer: this.committer,
      questions: this.questions,
      slowSteps: this.slowSteps,
      slotOwner: { pause: () => this.setIdle(true), resume: () => this.setIdle(false) },
      attempt,
      isRetry,
      onUnstorable,
    })
    const signal = options.signal && this.cancellation.signal
    const runOptions = { ...options, signal, runId: stored.record.runId, tree: false, history: true }
    this.engine = openRun(plan, backpackOn({ ledger: this.ledger }), runOptions, this.driver)
    this.run = this.engine.run
    this.secrets = new RunSecrets(this.run, plan, reader, onUnstorable)
    this.restoreRun()
  }

  /** Makes the session look at the store now, rather than when the next poll shows a change. */
  wake(): void {
    this.alarm.ring()
  }

  /** Hands the run on once its running steps have ended, or with `now` by aborting them. */
  handOn(now: boolean): void {
    this.driver.drain.begin()
    if (now) this.enter('interrupted', new AbortError('The run was stopped, to be resumed later.', undefined))
  }

  /** The run has been cancelled in the store. */
  cancelled(): void {
    this.enter('cut-off', cancelledError())
  }

  async drive(): Promise<SessionEnd> {
    const { engine, ledger, committer, settings } = this
    ledger.onCommit = (entry, author) => {
      try {
        if (this.state.name !== 'unstorable') settings.journal.commit(entry, author)
      } catch (error) {
        this.enter('unstorable', error)
      }
      committer.noteCommit(entry.header.key, author)
    }
    settings.eventLog?.subscribe('*', (event) => committer.addEvent({ event, commits: ledger.history.count }))
    engine.begin()
    // The input was stored before there was a run that could warn of it, so it is inspected now.
    if (settings.reader.frames.length === 1) inspectValues(ledger.values, settings.journal.heap.inspector)
    const { signal } = settings.options
    const unlisten = onAbort(signal, () => this.cancellation.abort(signal?.reason))
    let ending = await this.execute().finally(unlisten)
    try {
      const end = await this.finish(ending)
      ending = end.ending
      return end
    } catch (error) {
      this.enter('cut-off', error)
      const end = await this.endIfCancelled(error)
      ending = end ? { status: 'cancelled' } : { status: 'stopped', error: toError(error) }
      if (end) return end
      throw error
    } finally {
      ledger.onCommit = undefined
      engine.end(ending.status, ending.error)
    }
  }

  private get forkId(): string | undefined {
    const { detail, record } = this.settings.stored
    return detail.forkedFrom && record.runId
  }

  private restoreRun(): void {
    const { run } = this
    const { reader, stored } = this.settings
    for (const [target, isLocal] of reader.mapped)
      (isLocal ? run.mappedLocals : run.mappedGlobals).add(target)
    this.secrets.restore(stored.detail.secretKeys)
    run.meter.usage = restoreUsage(stored.detail.usage, reader, this.forkId)
  }

  private withUsage(detail: RunDetail): RunDetail {
    const { usage } = this.run.meter
    return usage ? { ...detail, usage: { ...usage } } : detail
  }

  /** Resolves once the usage so far is stored. Calls that begin together share one write. */
  private saveUsage(): Promise<void> {
    if (this.nextSave) return this.nextSave
    const saving = this.savedUsage.then(async () => {
      this.nextSave = undefined
      await this.lease
        .sync((detail) => this.withUsage(detail))
        .catch((error) => Promise.reject(this.enter('cut-off', error) ?? error))
      // The write may have passed over a change that another process has made.
      this.wake()
    })
    this.savedUsage = this.nextSave = saving
    return saving
  }

  /** Runs the engine, and keeps in touch with the store, until the run ends or all of it is paused. */
  private async execute(): Promise<Ending> {
    const { run, settings } = this
    if (settings.reader.root.state !== 'live') return { status: 'completed' }
    let ending: Ending | undefined
    this.engine
      .execute(this.restorer.savedRoot())
      .then(
        (): Ending => ({ status: 'completed' }),
        (error): Ending => {
          if (error !== this.state.error)
            return {
              status: error === run.stoppedBy && error instanceof AbortError ? 'cancelled' : 'failed',
              error,
            }
          return this.state.name === 'interrupted' ? { status: 'stopped' } : { status: 'failed', error }
        },
      )
      .then((result) => {
        ending = result
        this.wake()
      })

    const unwatch = this.lease.watch(this.alarm.ring)
    try {
      for (;;) {
        const limitMs = Math.min(this.lease.renewInMs, this.questions.wakeAt - Date.now())
        const hasRung = await this.alarm.sleep(this.state.name === 'cut-off' ? Infinity : limitMs)
        if (ending) return ending
        if (this.state.name === 'cut-off') continue
        this.slowSteps.check()
        const hasDelivered = await this.keepInTouch(hasRung).catch((error) => this.enter('cut-off', error))
        if (hasDelivered) this.isIdle = false
        else if (this.isIdle && !this.alarm.hasRung && !run.stoppedBy)
          return { status: this.driver.drain.hasHeldStep && !this.calls.refusal ? 'stopped' : 'paused' }
      }
    } finally {
      unwatch()
    }
  }

  /** Renews the lease and, if anything may have changed, publishes questions. Returns whether an answer had come. */
  private async keepInTouch(hasRung: boolean): Promise<boolean> {
    const { lease, questions } = this
    const hasNews = hasRung || questions.wakeAt <= Date.now()
    if (!hasNews && (lease.renewInMs > 0 || (await lease.renew()))) return false
    return questions.receive(await lease.sync((detail) => questions.updated(this.withUsage(detail))))
  }

  private async complete(): Promise<Ending> {
    const { plan, reader } = this.settings
    this.ledger.reconcileAll({ ...INPUT, identity: plan.root })
    try {
      return { status: 'completed', output: await packOutput(plan, this.ledger.values, reader.secrets) }
    } catch (error) {
      return { status: 'failed', error: toError(error) }
    }
  }

  private async finish(reached: Ending): Promise<SessionEnd & { ending: Ending }> {
    const { store, reader, plan, eventLog } = this.settings
    const given = reached.status === 'completed' ? await this.complete() : reached
    const { records, events, hasState } = await this.committer.close(this.state.name === 'unstorable')
    const { state } = this
    if (state.name === 'cut-off') throw state.error
    const ending: Ending =
      state.name === 'unstorable' && given.status !== 'failed'
        ? { status: 'failed', error: state.error }
        : given
    const { status, error } = ending
    const message = error && { error: this.ledger.secrets.scrub(String(error.message)) }
    const { usage } = this.run.meter
    const payload = {
      status,
      durationMs: performance.now() - this.startedAt,
      ...(usage && { usage: { ...usage } }),
      ...message,
    }
    if (eventLog) events.push(runEndEvent(plan.root.id, plan.root.type, payload))
    const entry = { state: JSON.stringify(records), events: encodeEvents(events, hasState, records) }

    let mayGoOn = false
    const refusal = status === 'paused' ? this.calls.refusal : undefined
    const end = await this.lease.end((current) => {
      const detail = this.questions.updated(this.withUsage(current), {
        isStored: hasState,
        isAtRest: (status === 'paused' && !refusal) || status === 'completed',
        errors: [error, this.run.stoppedBy],
      })
      detail.pending = detail.pending.filter(({ id }) => !isBudgetQuestion(id))
      if (refusal) detail.pending.push(askForBudget(detail, refusal.nodeId, refusal.limit))
      // If the state is dropped, the record of the new graph may be dropped with it.
      if (hasState) Object.assign(detail, identityOf(plan))
      detail.minEntries = reader.entryCount + this.lease.appendCount + 1
      detail.format = Math.max(detail.format, this.settings.journal.format)
      detail.output = ending.output
      if (status !== 'stopped') detail.crashes = undefined
      detail.error = status === 'failed' ? packValue(error, reader.secrets, 'error') : undefined
      mayGoOn = status === 'paused' && unanswered(detail).length < detail.pending.length
      const runStatus: RunStatus = status === 'stopped' || mayGoOn ? 'running' : status
      const isIndexed = runStatus === 'paused' && store.listDue !== undefined
      return { status: runStatus, detail, entry, ...(isIndexed && { wakeAt: wakeAtOf(detail) ?? null }) }
    })
    return {
      ...end,
      ending,
      mayGoOn,
      error: status === 'failed' ? error : undefined,
      memory: hasState && !this.calls.hasHeldPhase ? this.ledger.values : undefined,
    }
  }

  /** After the session was cut off: frees the lease, and returns the run if the cause was its cancellation. */
  private async endIfCancelled(error: unknown): Promise<SessionEnd | undefined> {
    const { stored } = this.settings
    const current = await this.lease.release()
    if (!current && error instanceof AbortError) {
      // It was cancelled, and then deleted.
      const record = { ...stored.record, status: 'cancelled' as const, leaseLeftMs: 0 }
      return { ...stored, record, memory: this.ledger.values, error: undefined, mayGoOn: false }
    }
    return current?.record.status === 'cancelled'
      ? { ...current, memory: undefined, error: undefined, mayGoOn: false }
      : undefined
  }

  private async append(entry: JournalEntry): Promise<void> {
    await this.lease.append(entry, this.settings.journal.format)
    if (entry.state === '[]') return
    if (this.hasCrashes) {
      this.hasCrashes = false
      await this.lease.sync((detail) => ({ ...detail, crashes: undefined }))
      // The write may have passed over a change that another process has made.
      this.wake()
    }
    this.settings.onProgress?.()
  }

  private setIdle(isIdle: boolean): undefined {
    this.isIdle = isIdle
    if (isIdle) this.wake()
  }

  /** This is the only way to change state. Every state except `running` stops the engine. */
  private enter(name: Exclude<StateName, 'running'>, cause: unknown): undefined {
    if (STATES.indexOf(name) <= STATES.indexOf(this.state.name)) return
    const error = toError(cause)
    this.state = { name, error }
    if (name !== 'interrupted') this.committer.halt()
    this.run.stop(error)
    if (name === 'cut-off') this.wake()
  }
}
