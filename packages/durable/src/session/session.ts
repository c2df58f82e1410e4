import { backpackOn, INPUT, type Ledger } from '@packflow/backpack/internal'
import type { AnyRecord } from '@packflow/base'
import { AbortError } from '@packflow/core'
import {
  type DrivenRun,
  type Driver,
  type OpenedRun,
  openRun,
  type Plan,
  startTimer,
  toError,
} from '@packflow/core/internal'
import type { EventPayloads, EventStreamer } from '@packflow/telemetry'
import { packValue } from '../heap/packed-value'
import { encodeEvents, runEndEvent } from '../journal/event-log'
import type { JournalReader } from '../journal/journal-reader'
import type { JournalWriter } from '../journal/journal-writer'
import {
  changeRun,
  identityOf,
  type LoadedRun,
  loadRun,
  RunConflictError,
  unanswered,
} from '../runner/run-detail'
import type { JournalEntry, RunStatus, RunStore } from '../store/run-store'
import { Checkpoints } from './checkpoints'
import { Committer } from './committer'
import { DurableDriver } from './durable-driver'
import { Questions } from './questions'
import { Restorer } from './restorer'
import { RunSecrets } from './run-secrets'

/** How soon a run notices an answer or a cancellation from another process. */
const POLL_MS = 200

export interface SessionSettings {
  store: RunStore
  /** With this session's lease on it. */
  stored: LoadedRun
  leaseMs: number
  plan: Plan
  reader: JournalReader
  journal: JournalWriter
  /** The streamer of the reader's ledger, whose events are stored. */
  eventLog: EventStreamer | undefined
  isRetry: boolean
  attempt: Driver['attempt']
  options: { signal?: AbortSignal; eventStreamer?: EventStreamer; secrets?: Readonly<AnyRecord> }
  onWrite(): void
  onProgress: (() => void) | undefined
}

export interface SessionEnd extends LoadedRun {
  /** Undefined when the store has less than this process saw. */
  memory: AnyRecord | undefined
  error: Error | undefined
  /** An answer came while the run was being paused. */
  mayGoOn: boolean
}

type Ending = { status: EventPayloads['run_end']['status']; error?: Error }

/** One process's turn at a run: from taking its lease until it ends, pauses or is handed on. */
export class Session {
  private readonly ledger: Ledger
  private readonly restorer: Restorer
  private readonly committer: Committer
  private readonly questions: Questions
  private readonly driver: DurableDriver
  private readonly engine: OpenedRun
  private readonly run: DrivenRun
  private readonly secrets: RunSecrets
  /** Follows the caller's signal. A paused engine never settles, and so would never let go of that one. */
  private readonly cancellation = new AbortController()
  private readonly startedAt = performance.now()
  private renewedAt = performance.now()
  private appendCount = 0
  private isIdle = false
  private isWoken = false
  private endNap: (() => void) | undefined
  /** Some state could not be stored, so the unwritten records are incomplete. */
  private brokenBy: Error | undefined
  /** The store failed, or the run is no longer this session's. */
  private lostBy: unknown
  private interruption: Error | undefined

  constructor(private readonly settings: SessionSettings) {
    const { stored, plan, reader, journal, options, isRetry, attempt } = settings
    this.ledger = reader.commits.build()
    this.restorer = new Restorer(reader, journal, plan, this.ledger, (transfer, to) =>
      this.secrets.mappedValue(transfer, to),
    )
    this.committer = new Committer(
      journal,
      (entry) => this.append(entry),
      (error) => this.lose(error),
    )
    this.questions = new Questions(stored.detail, reader.secrets, () => this.wake())
    this.driver = new DurableDriver({
      restorer: this.restorer,
      checkpoints: new Checkpoints(reader, journal, this.committer, this.restorer.tracked, this.ledger),
      committer: this.committer,
      questions: this.questions,
      slotOwner: { pause: () => this.setIdle(true), resume: () => this.setIdle(false) },
      attempt,
      isRetry,
      breakDown: (error) => this.breakDown(error),
    })
    const signal = options.signal && this.cancellation.signal
    const runOptions = { ...options, signal, runId: stored.record.runId, tree: false, history: true }
    this.engine = openRun(plan, backpackOn({ ledger: this.ledger }), runOptions, this.driver)
    this.run = this.engine.run
    this.secrets = new RunSecrets(this.run, plan, reader, (error) => this.breakDown(error))
    this.restoreRun()
  }

  /** Makes the session look at the store now, rather than at its next poll. */
  wake(): void {
    this.isWoken = true
    this.endNap?.()
  }

  /** Hands the run on once its running steps have ended, or with `now` by aborting them. */
  handOn(now: boolean): void {
    this.driver.drain.begin()
    if (!now) return
    this.interruption ??= new AbortError('The run was stopped, to be resumed later.', undefined)
    this.run.stop(this.interruption)
  }

  /** The run has been cancelled in the store. */
  cancelled(): void {
    this.lose(new AbortError('The run was cancelled.', undefined))
  }

  async drive(): Promise<SessionEnd> {
    const { engine, ledger, committer, settings } = this
    ledger.onCommit = (entry, author) => {
      try {
        if (!this.brokenBy) settings.journal.commit(entry, author.identity)
      } catch (error) {
        this.breakDown(error)
      }
      committer.noteCommit(entry.header.key, author)
    }
    settings.eventLog?.subscribe('*', (event) => committer.addEvent({ event, commits: ledger.history.count }))
    engine.begin()
    const { signal } = settings.options
    const cancel = (): void => this.cancellation.abort(signal?.reason)
    if (signal?.aborted) cancel()
    signal?.addEventListener('abort', cancel)
    let ending = await this.execute().finally(() => signal?.removeEventListener('abort', cancel))
    try {
      const end = await this.finish(ending)
      ending = end.ending
      return end
    } catch (error) {
      const end = await this.giveUp(error)
      ending = end ? { status: 'cancelled' } : { status: 'stopped', error: toError(error) }
      if (end) return end
      throw error
    } finally {
      ledger.onCommit = undefined
      engine.end(ending.status, ending.error)
    }
  }

  private restoreRun(): void {
    const { run } = this
    const { reader, stored } = this.settings
    for (const [target, isLocal] of reader.mapped)
      (isLocal ? run.mappedLocals : run.mappedGlobals).add(target)
    this.secrets.restore(stored.detail.secretKeys)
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
          if (error === this.interruption) return { status: 'stopped' }
          return {
            status: error === run.stoppedBy && error !== this.brokenBy ? 'cancelled' : 'failed',
            error,
          }
        },
      )
      .then((result) => {
        ending = result
        this.wake()
      })

    for (;;) {
      await this.nap()
      if (ending) return ending
      const hasDelivered = this.lostBy === undefined && (await this.poll().catch((error) => this.lose(error)))
      if (hasDelivered) this.isIdle = false
      else if (this.isIdle && !this.isWoken && !run.stoppedBy)
        return { status: this.driver.drain.hasHeldStep ? 'stopped' : 'paused' }
    }
  }

  private async nap(): Promise<void> {
    if (!this.isWoken) {
      let cancel: (() => void) | undefined
      await new Promise<void>((resolve) => {
        this.endNap = resolve
        cancel = startTimer(resolve, Math.min(POLL_MS, this.settings.leaseMs / 4))
      })
      cancel?.()
    }
    this.isWoken = false
  }

  /** Publishes questions, renews the lease when due, and returns whether an answer had come. */
  private async poll(): Promise<boolean> {
    const { store, stored, leaseMs, onWrite } = this.settings
    const now = performance.now()
    let isChanged = false
    const { detail } = await changeRun(store, stored.record.runId, (current) => {
      const owner = this.assertOwner(current)
      const next = this.questions.updated(current.detail)
      isChanged = now - this.renewedAt > leaseMs / 4 || JSON.stringify(next) !== current.record.detail
      return isChanged ? { detail: next, lease: { owner, durationMs: leaseMs } } : undefined
    })
    if (isChanged) {
      this.renewedAt = now
      onWrite()
    }
    return this.questions.receive(detail)
  }

  private async finish(given: Ending): Promise<SessionEnd & { ending: Ending }> {
    const { store, stored, reader, plan, eventLog, onWrite } = this.settings
    if (given.status === 'completed') this.ledger.reconcileAll({ ...INPUT, identity: plan.root })
    const { records, events, hasState } = await this.committer.close(this.brokenBy !== undefined)
    if (this.lostBy !== undefined) throw this.lostBy
    const ending: Ending =
      this.brokenBy && given.status !== 'failed' ? { status: 'failed', error: this.brokenBy } : given
    const { status, error } = ending
    const message = error && { error: this.ledger.secrets.scrub(String(error.message)) }
    const payload = { status, durationMs: performance.now() - this.startedAt, ...message }
    if (eventLog) events.push(runEndEvent(plan.root.id, plan.root.type, payload))
    const entry = { state: JSON.stringify(records), events: encodeEvents(events, hasState) }

    let mayGoOn = false
    const end = await changeRun(store, stored.record.runId, (current) => {
      this.assertOwner(current)
      const detail = this.questions.updated(current.detail, {
        isStored: hasState,
        errors: [error, this.run.stoppedBy],
      })
      // The entry that says which graph the run is on may be among the records that are dropped.
      if (hasState) Object.assign(detail, identityOf(plan))
      detail.minEntries = reader.entryCount + this.appendCount + 1
      detail.error = status === 'failed' ? packValue(error, reader.secrets, 'error') : undefined
      mayGoOn = status === 'paused' && unanswered(detail).length < detail.pending.length
      const runStatus: RunStatus = status === 'stopped' || mayGoOn ? 'running' : status
      return { status: runStatus, detail, lease: null, entry }
    })
    onWrite()
    return {
      ...end,
      ending,
      mayGoOn,
      error: status === 'failed' ? error : undefined,
      memory: hasState ? this.ledger.values : undefined,
    }
  }

  /** After a failed write: returns the run if it was cancelled, and otherwise tries to free its lease. */
  private async giveUp(error: unknown): Promise<SessionEnd | undefined> {
    const { store, stored } = this.settings
    this.lose(error)
    const isMine = ({ record }: LoadedRun): boolean => record.owner === stored.record.owner
    // The first error is the one to report. A lease that cannot be freed expires.
    const current = await changeRun(store, stored.record.runId, (run) =>
      isMine(run) ? { lease: null } : undefined,
    ).catch(() => undefined)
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
    const { store, stored, onWrite, onProgress } = this.settings
    const { runId, owner } = stored.record
    if (await store.append(runId, owner as string, entry)) {
      this.appendCount++
      if (entry.state !== '[]') onProgress?.()
      return onWrite()
    }
    this.assertOwner(await loadRun(store, runId))
    throw leaseLostError(runId)
  }

  private assertOwner({ record: { runId, owner, status } }: LoadedRun): string {
    if (owner !== undefined && owner === this.settings.stored.record.owner) return owner
    throw status === 'cancelled' ? new AbortError('The run was cancelled.', undefined) : leaseLostError(runId)
  }

  private setIdle(isIdle: boolean): undefined {
    this.isIdle = isIdle
    if (isIdle) this.wake()
  }

  private breakDown(error: unknown): void {
    this.brokenBy ??= toError(error)
    this.committer.halt()
    this.run.stop(this.brokenBy)
  }

  private lose(error: unknown): undefined {
    this.lostBy ??= error
    this.committer.halt()
    this.run.stop(toError(error))
    this.wake()
  }
}

function leaseLostError(runId: string): RunConflictError {
  const problem =
    'was taken over by another process after its lease ran out here. If steps block the event loop, raise leaseMs.'
  return new RunConflictError('LEASE_LOST', runId, problem)
}
