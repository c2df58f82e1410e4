import { PackflowError } from '@packflow/base'
import { createId } from '@packflow/base/internal'
import type { Plan } from '@packflow/core/internal'
import { EventStreamer } from '@packflow/telemetry'
import { checkGraph } from '../graph/check-graph'
import { describePlan } from '../graph/stored-graph'
import { SecretMask } from '../heap/secret-mask'
import { JournalReader } from '../journal/journal-reader'
import { JournalWriter } from '../journal/journal-writer'
import { readEarlierRun } from '../reuse/read-earlier-run'
import { Session, type SessionEnd } from '../session/session'
import type { RunStore } from '../store/run-store'
import type { WorkLoop } from '../work/work-loop'
import { changeRunWithAnswers } from './answers'
import { type ClaimOptions, claimRun, withSecretKeys } from './claim-run'
import { onAbort } from './on-abort'
import { reading, readJournal } from './read-journal'
import { type Change, changeRun, type LoadedRun, RunConflictError, type RunDetail } from './run-detail'
import { paramsOf } from './run-params'
import { ATTEMPT, type DriveOptions, QUEUED, type RunnerOptions } from './runner-options'
import { needsProcess } from './waiting'

const DEFAULT_LEASE_MS = 15_000
const DEFAULT_SLOW_STEP_MS = 10 * 60_000

export interface HostOptions extends ClaimOptions {
  /**
   * Takes the run only if it is still abandoned or due at the moment of the claim. Otherwise it throws a
   * `RunConflictError`.
   */
  isRecovery?: boolean
  /** Hands the run on once its running steps have ended. */
  drain?: AbortSignal
  /** Called after each write of new state. */
  onProgress?(): void
}

export type HostedEnd = LoadedRun & Partial<SessionEnd>

/** Takes runs' leases, and holds the sessions that this process has on them. */
export class RunHost {
  readonly sessions = new Map<string, Session>()
  private readonly driving = new Set<Promise<unknown>>()
  private readonly listeners = new Map<() => void, string>()
  /** The loops that `work` is running. */
  readonly loops = new Set<WorkLoop>()
  private stopping: { now: boolean } | undefined

  constructor(
    readonly store: RunStore,
    private readonly options: RunnerOptions,
  ) {}

  private get leaseMs(): number {
    return this.options.leaseMs ?? DEFAULT_LEASE_MS
  }

  assertOpen(): void {
    if (this.stopping)
      throw new PackflowError('RUNNER_STOPPED', 'This runner has been stopped. Make a new one to run flows.')
  }

  /**
   * Reserves a new run for the call that is about to drive it. Another process could otherwise run it without its
   * secrets.
   */
  reservation({ secrets }: DriveOptions, secretKeys: readonly string[] = []): Partial<RunDetail> {
    return { reservedUntil: Date.now() + this.leaseMs, secretKeys: withSecretKeys(secretKeys, secrets) }
  }

  /** Goes on with a stored run until it ends, pauses or is handed on. */
  drive(plan: Plan, runId: string, options: HostOptions): Promise<HostedEnd> {
    const isForManyRuns = options.isRecovery || this.options[QUEUED] !== undefined
    const driving = this.driveSessions(plan, runId, { ...options, isForManyRuns }).finally(() =>
      this.driving.delete(driving),
    )
    this.driving.add(driving)
    return driving
  }

  async stop(now: boolean): Promise<void> {
    this.stopping = { now: now || this.stopping?.now === true }
    for (const loop of this.loops) loop.stop(now)
    for (const session of this.sessions.values()) session.handOn(now)
    await Promise.allSettled(this.driving)
  }

  onWrite(runId: string, listener: () => void): () => void {
    this.listeners.set(listener, runId)
    return () => this.listeners.delete(listener)
  }

  /** Tells this process that the run has something to do, so that it need not wait for its next poll. */
  announceWork(runId: string): void {
    this.sessions.get(runId)?.wake()
    for (const loop of this.loops) loop.wake()
    this.announceWrite(runId)
  }

  announceWrite(runId: string): void {
    for (const [listener, watched] of this.listeners) if (watched === runId) listener()
  }

  private async driveSessions(plan: Plan, runId: string, options: HostOptions): Promise<HostedEnd> {
    let end = await this.driveSession(plan, runId, options, false)
    while (end.mayGoOn && !this.stopping && !options.drain?.aborted && !options.interrupt?.aborted)
      end = await this.driveSession(
        plan,
        runId,
        { ...options, answers: {}, set: {}, budget: undefined, originalId: undefined },
        true,
      )
    return end
  }

  private async driveSession(
    plan: Plan,
    runId: string,
    options: HostOptions,
    isFollowUp: boolean,
  ): Promise<HostedEnd> {
    const { store, leaseMs } = this
    const owner = createId()
    const secrets = SecretMask.of(plan, options.secrets)
    let before: LoadedRun | undefined
    const stored = await changeRunWithAnswers(store, runId, (run) => {
      before = run
      // A job that was queued twice must not retry a run that has failed in between.
      if (this.options[QUEUED] && run.record.status !== 'running') return undefined
      if (options.isRecovery && !isFollowUp && (this.stopping || !needsProcess(run)))
        throw new RunConflictError('RUN_IN_PROGRESS', runId, 'is not for this runner to recover.')
      return claimRun(store, run, plan, { ...options, lease: { owner, durationMs: leaseMs }, isFollowUp })
    })
    this.announceWrite(runId)
    if (stored.record.owner !== owner) {
      this.sessions.get(runId)?.wake()
      return stored
    }

    let session: Session
    try {
      const { onEvent } = options
      const streamer = stored.detail.hasEvents || onEvent ? new EventStreamer({ bufferSize: 0 }) : undefined
      if (onEvent) streamer?.subscribe('*', onEvent)
      const eventLog = stored.detail.hasEvents ? streamer : undefined
      // Only a node with a Backpack can ask for history, which is slow to rebuild.
      const history = plan.nodes.some(({ definition }) => definition.needsBackpack)
      const reader = await readJournal(
        store,
        stored,
        new JournalReader(secrets, { history, eventStreamer: streamer }),
      )
      const journal = new JournalWriter(reader, reader.commits.build().values)
      adoptGraph(runId, reader, journal, plan, options)
      const { signal, context, secrets: given, eventStreamer = this.options.eventStreamer } = options
      const params = paramsOf(stored, secrets)
      const { budget, prices } = stored.detail
      const earlier = await readEarlierRun(store, stored, () => SecretMask.of(plan, given))
      session = reading(
        runId,
        () =>
          new Session({
            store,
            stored,
            leaseMs,
            slowStepMs: this.options.slowStepMs ?? DEFAULT_SLOW_STEP_MS,
            plan,
            reader,
            journal,
            eventLog,
            isRetry: before?.detail.error !== undefined,
            attempt: this.options[ATTEMPT],
            earlier,
            options: { signal, params, budget, prices, context, secrets: given, eventStreamer },
            onProgress: options.onProgress ?? this.options[QUEUED]?.onProgress,
            onWrite: () => this.announceWrite(runId),
          }),
      )
    } catch (error) {
      await this.unclaim(stored, before as LoadedRun)
      throw error
    }

    this.sessions.set(runId, session)
    const end = session.drive()
    if (this.stopping) session.handOn(this.stopping.now)
    const unlisten = [
      onAbort(options.drain, () => session.handOn(false)),
      onAbort(options.interrupt, () => session.handOn(true)),
    ]
    try {
      return await end
    } finally {
      for (const stop of unlisten) stop()
      if (this.sessions.get(runId) === session) this.sessions.delete(runId)
    }
  }

  /** Leaves a run that could not be loaded as it was found. If that fails too, its lease expires. */
  private async unclaim({ record }: LoadedRun, before: LoadedRun): Promise<void> {
    const undo = (current: LoadedRun): Change | undefined => {
      if (current.record.owner !== record.owner) return undefined
      return current.record.revision === record.revision
        ? { status: before.record.status, detail: before.detail, lease: null }
        : { lease: null }
    }
    await changeRun(this.store, record.runId, undo).catch(() => {})
  }
}

/** Checks the flow against the one that the run was on, and records that it is now on this one. */
function adoptGraph(
  runId: string,
  reader: JournalReader,
  journal: JournalWriter,
  plan: Plan,
  options: HostOptions,
): void {
  const { graph } = describePlan(plan)
  if (reader.graph && JSON.stringify(reader.graph) === JSON.stringify(graph)) return
  const rename = reader.graph && checkGraph(runId, reader, graph, options)
  const renamed = [...reader.nodes.entries()].filter(
    ([index, node]) => index > 0 && rename && rename(node.id) !== node.id,
  )
  for (const [, { id }] of renamed) reader.secrets.rename(id, rename?.(id) ?? id)
  // The outermost flow's id is not compared, but its secrets are named after it too.
  if (reader.graph) reader.secrets.rename(reader.graph.flow.id, graph.flow.id)
  journal.rename(renamed.map(([index, node]) => [index, { ...node, id: rename?.(node.id) ?? node.id }]))
  journal.add(['graph', graph])
}
