import { backpackOn } from '@packflow/backpack/internal'
import { checkOptions, isFlag, isRecord, isText } from '@packflow/base'
import { copyValue, createId, isSize } from '@packflow/base/internal'
import type { Backpack, BackpackEvent, SharedStore } from '@packflow/core'
import type { Plan, Runnable } from '@packflow/core/internal'
import { warn } from '@packflow/telemetry/internal'
import { packValue } from '../heap/packed-value'
import { SecretMask } from '../heap/secret-mask'
import { encodeEvents, runEndEvent } from '../journal/event-log'
import { JournalReader } from '../journal/journal-reader'
import { spendingDetail } from '../reuse/budget-question'
import { listCalls, type RunCall } from '../reuse/list-calls'
import { guardStore } from '../store/guard-store'
import { listRuns } from '../store/list-runs'
import type { RunFilter, RunStore } from '../store/run-store'
import { eachDue } from '../work/each-due'
import { DEFAULT_MAX_CRASHES, Probation } from '../work/probation'
import { troubleReporter } from '../work/report-trouble'
import { Scheduler } from '../work/scheduler'
import { takeUp } from '../work/take-up'
import { WorkLoop } from '../work/work-loop'
import { changeRunWithAnswers, withAnswers } from './answers'
import { checkRuns, type RunCheck } from './check-runs'
import { FlowSet, type Flows, planOfFlow } from './flow-set'
import { copyRun, dropUnstarted } from './fork'
import { insertRun, type RunToInsert } from './insert-run'
import { firstEntry } from './new-journal'
import { onAbort } from './on-abort'
import { prune } from './prune'
import { readJournal, stateReader } from './read-journal'
import { changeRun, identityOf, loadRun, parseRun, RunConflictError } from './run-detail'
import { type HostedEnd, RunHost } from './run-host'
import { packParams } from './run-params'
import { type RunState, type RunSummary, summarizeLeniently, summarizeRun } from './run-state'
import {
  CHECK_RULES,
  type CheckOptions,
  DRIVE_RULES,
  FILTER_RULES,
  FORK_RULES,
  type ForkOptions,
  PRUNE_RULES,
  type PruneOptions,
  RECOVER_RULES,
  RESUME_RULES,
  type RecoverOptions,
  type ResumeOptions,
  RUNNER_RULES,
  type RunnerOptions,
  type SpendingOptions,
  START_RULES,
  type StartOptions,
  WORK_RULES,
  type WorkOptions,
} from './runner-options'
import { withMessage } from './waiting'
import { EventCursor, watchEvents } from './watch-events'

/** Any flow. One from `defineFlow` also says what it takes and gives. */
type FlowOf<Input, Output> = Runnable & { readonly '~contract'?: { input: Input; output: Output } }

type StartParameters<Input> =
  Record<never, never> extends Input
    ? [input?: Input, options?: StartOptions]
    : [input: Input, options?: StartOptions]

/**
 * Runs flows so that they survive crashes and wait for answers. A node's failure is a run's `failed`
 * status. A call rejects only if it was refused, or the store failed.
 *
 * @example
 * ```ts
 * import { memoryStore, Runner } from '@packflow/durable'
 * import { AskNode, Flow } from 'packflow'
 *
 * const flow = new Flow(new AskNode({ id: 'approve' }))
 * const runner = new Runner({ store: memoryStore() })
 * const { runId, pending } = await runner.start(flow, { title: 'Tides' })
 * const answers = Object.fromEntries(pending.map(({ id }) => [id, 'approved']))
 * console.log((await runner.resume(flow, runId, { answers })).status) // completed
 * ```
 */
export class Runner {
  private readonly store: RunStore
  private readonly host: RunHost

  constructor(private readonly options: RunnerOptions) {
    checkOptions('Runner', { ...options, store: options?.store ?? null }, RUNNER_RULES)
    this.store = guardStore(options.store)
    this.host = new RunHost(this.store, options)
  }

  /**
   * Stores a copy of `input`, and runs the flow on it until it ends or pauses. A flow from `defineFlow`
   * types both `input` and the run's `output`.
   *
   * @example
   * ```ts
   * import { memoryStore, Runner } from '@packflow/durable'
   * import { defineFlow, defineNode } from 'packflow'
   * import { z } from 'zod'
   *
   * const inputs = { text: z.string() }
   * const outputs = { length: z.number() }
   * const start = defineNode({ inputs, outputs, exec: ({ text }) => ({ length: text.length }) })
   *
   * const runner = new Runner({ store: memoryStore() })
   * const run = await runner.start(defineFlow({ start, inputs, outputs }), { text: 'tide' })
   * console.log(run.status, run.output?.length) // completed 4
   * ```
   */
  async start<Input extends object = object, Output extends object = SharedStore>(
    flow: FlowOf<Input, Output>,
    ...parameters: StartParameters<NoInfer<Input>>
  ): Promise<RunState<SharedStore, Output>> {
    const [input = {}, options = {}] = parameters as StartParameters<object>
    checkOptions('runner.start', options, START_RULES)
    const plan = this.planOf(flow)
    const { runId = createId(), flowName = plan.root.id } = options
    const secrets = SecretMask.of(plan, options.secrets)
    const params = packParams(options.params, secrets)
    const detail = {
      ...identityOf(plan),
      ...this.host.reservation(options),
      ...spendingDetail(options),
      params,
    }
    await this.insert({ runId, flowName, detail, entries: [firstEntry(input, plan, secrets)] })
    return this.stateOf(await this.host.drive(plan, runId, options))
  }

  /** Stores a run without starting it, and returns its id. `resume`, `recover` or `work` starts it, in any process. */
  async create(
    flowName: string,
    input: object = {},
    options: Pick<StartOptions, 'runId' | 'params' | keyof SpendingOptions> = {},
  ): Promise<string> {
    checkOptions('runner.create', { ...options, flowName: flowName ?? null }, START_RULES)
    const { runId = createId(), params, reuse, budget, prices, ...unused } = options
    for (const [name, value] of Object.entries(unused)) {
      if (value !== undefined)
        warn(
          'IGNORED_SETTING',
          `runner.create ignores "${name}". Give it to the call that starts the run.`,
          undefined,
        )
    }
    const secrets = SecretMask.of(undefined)
    const detail = {
      flowId: flowName,
      flowType: 'Flow',
      fingerprint: '',
      params: packParams(params, secrets),
      ...spendingDetail({ reuse, budget, prices }),
    }
    await this.insert({ runId, flowName, detail, entries: [firstEntry(input, undefined, secrets)] })
    this.host.announceWork(runId)
    return runId
  }

  /**
   * Goes on with a paused, failed or interrupted run. A completed or cancelled run is just returned. If another
   * runner holds the run, that runner gets the answers, and this returns at once. If there are no answers to give
   * it, this throws a `RunConflictError`.
   */
  async resume<Output extends object = SharedStore>(
    flow: FlowOf<object, Output>,
    runId: string,
    options: ResumeOptions = {},
  ): Promise<RunState<SharedStore, Output>> {
    checkOptions('runner.resume', options, RESUME_RULES)
    return this.stateOf(await this.host.drive(this.planOf(flow), checkRunId(runId), options))
  }

  /**
   * Stores answers without running anything. The runner that holds the run takes them, or else the next `resume`,
   * `recover` or `work` does. If an answer then does not fit its schema, its question reopens with a `problem`.
   */
  async answer(runId: string, answers: Readonly<Record<string, unknown>>): Promise<RunSummary> {
    checkOptions('runner.answer', { answers: answers ?? null }, { answers: isRecord })
    const run = await changeRunWithAnswers(this.store, checkRunId(runId), async (current) => ({
      detail: await withAnswers(current, answers, { secrets: SecretMask.of(undefined) }),
      status: current.record.status === 'paused' && Object.keys(answers).length > 0 ? 'running' : undefined,
    }))
    this.host.announceWork(runId)
    return summarizeRun(run)
  }

  /**
   * Gives the run a message, which answers its oldest open question on that `topic`. With none open, it is
   * kept for the next. Like `answer`, it runs nothing. A message with the topic and `id` of an earlier one is
   * dropped, so a webhook can be delivered twice.
   *
   * @example
   * ```ts
   * import { memoryStore, Runner } from '@packflow/durable'
   * import { AskNode, Flow } from 'packflow'
   *
   * const flow = new Flow(new AskNode({ topic: 'signed' }))
   * const runner = new Runner({ store: memoryStore() })
   * const { runId } = await runner.start(flow)
   * await runner.send(runId, 'signed', { by: 'Ann' }, { id: 'event-17' })
   * console.log((await runner.resume(flow, runId)).status) // completed
   * ```
   */
  async send(
    runId: string,
    topic: string,
    body?: unknown,
    options: { id?: string } = {},
  ): Promise<RunSummary> {
    checkOptions('runner.send', { topic: topic ?? null }, { topic: isText })
    checkOptions('runner.send', options, { id: isText })
    const packed = packValue(copyValue(body), SecretMask.of(undefined), 'body')
    const run = await changeRun(this.store, checkRunId(runId), (current) =>
      withMessage(current, topic, packed, options.id),
    )
    this.host.announceWork(runId)
    return summarizeRun(run)
  }

  /**
   * Resumes each `running` run that no process holds, and each paused one that is due. `flows` is a list, or a
   * record by `flowName`. A run that cannot be resumed, or that no flow fits, is returned as it is, with the
   * reason as its `error`.
   */
  async recover(flows: Flows, options: RecoverOptions = {}): Promise<RunState[]> {
    checkOptions('runner.recover', options, RECOVER_RULES)
    this.host.assertOpen()
    const set = new FlowSet(flows)
    const runIds = new Set<string>()
    for await (const { runId } of eachDue(this.store, Date.now())) runIds.add(runId)
    const states = new Map<string, RunState | undefined>()
    // The slots share one iterator, so each run is taken by one of them.
    const queue = runIds.values()
    const slots = Array.from({ length: Math.min(options.concurrency ?? Infinity, runIds.size) }, async () => {
      for (const runId of queue) states.set(runId, await this.recoverRun(runId, set, options))
    })
    await Promise.all(slots)
    return [...runIds].flatMap((runId) => states.get(runId) ?? [])
  }

  /**
   * Does what `recover` does for as long as it is left running, and follows `schedules`. It resolves once
   * `signal` has aborted, or the runner has been stopped, and its runs are free.
   *
   * @example
   * ```ts
   * import { Runner } from '@packflow/durable'
   * import { sqliteStore } from '@packflow/durable/sqlite'
   * import { Flow, Node } from 'packflow'
   *
   * const digest = new Flow(new Node({ id: 'send' }))
   * const runner = new Runner({ store: sqliteStore('runs.db') })
   * await runner.work({ digest }, { schedules: [{ flow: 'digest', cron: '0 9 * * MON' }] })
   * ```
   */
  async work(flows: Flows, options: WorkOptions = {}): Promise<void> {
    checkOptions('runner.work', options, WORK_RULES)
    this.host.assertOpen()
    const {
      signal,
      interrupt,
      concurrency = 10,
      maxCrashes = DEFAULT_MAX_CRASHES,
      schedules = [],
      onError,
      ...perRun
    } = options
    const set = new FlowSet(flows)
    const scheduler = new Scheduler('runner.work', schedules, set.byName)
    const report = troubleReporter(onError)
    const crashes = { probation: new Probation(maxCrashes), report }
    const loop = new WorkLoop({
      store: this.store,
      concurrency,
      report,
      take: async (runId, signals) =>
        (await takeUp(this.host, runId, set, { ...perRun, ...signals, crashes })) !== undefined,
    })
    this.host.loops.add(loop)
    const unlisten = [onAbort(signal, () => loop.stop(false)), onAbort(interrupt, () => loop.stop(true))]
    scheduler.start({ create: (...given) => this.create(...given), report })
    try {
      await loop.run()
    } finally {
      this.host.loops.delete(loop)
      for (const stop of unlisten) stop()
      await scheduler.stop()
    }
  }

  /**
   * Says of each unfinished run whether these flows can finish it. It runs nothing and changes nothing, so
   * a release can call it with its new code before it is deployed.
   *
   * @example
   * ```ts
   * import { Runner } from '@packflow/durable'
   * import { sqliteStore } from '@packflow/durable/sqlite'
   * import { AskNode, Flow } from 'packflow'
   *
   * const review = new Flow(new AskNode({ id: 'approve' }))
   * const checks = await new Runner({ store: sqliteStore('runs.db') }).check({ review })
   * const stranded = checks.filter(({ canFinish }) => !canFinish)
   * ```
   */
  async check(flows: Flows, options: CheckOptions = {}): Promise<RunCheck[]> {
    checkOptions('runner.check', options, CHECK_RULES)
    return checkRuns(this.store, new FlowSet(flows), options)
  }

  /** Deletes the runs that ended at least `olderThanMs` ago, and returns how many they were. */
  async prune(options: PruneOptions): Promise<number> {
    checkOptions('runner.prune', { ...options, olderThanMs: options?.olderThanMs ?? null }, PRUNE_RULES)
    return prune(this.store, options)
  }

  /** Starts a new run from a copy of this one as it was just before a step. The original is unchanged. */
  async fork<Output extends object = SharedStore>(
    flow: FlowOf<object, Output>,
    runId: string,
    options: ForkOptions = {},
  ): Promise<RunState<SharedStore, Output>> {
    checkOptions('runner.fork', options, FORK_RULES)
    const plan = this.planOf(flow)
    const copy = await copyRun(this.store, plan, checkRunId(runId), options)
    const detail = { ...copy.detail, ...this.host.reservation(options, copy.detail.secretKeys) }
    const fork = { ...copy, detail, runId: options.runId ?? createId() }
    await this.insert(fork)
    try {
      return await this.stateOf(
        await this.host.drive(plan, fork.runId, { ...options, set: {}, originalId: runId }),
      )
    } catch (error) {
      await dropUnstarted(this.store, fork)
      throw error
    }
  }

  /** Undefined if there is no such run. */
  async get(runId: string): Promise<RunState | undefined> {
    const record = await this.store.get(checkRunId(runId))
    return record && this.stateOf(parseRun(record))
  }

  /** The latest first, without their memory. */
  async list(filter: RunFilter = {}): Promise<RunSummary[]> {
    checkOptions('runner.list', filter, FILTER_RULES)
    return (await listRuns(this.store, filter)).map(summarizeLeniently)
  }

  /** Ends the run for good, in whichever process it is running. A completed run stays completed. */
  async cancel(runId: string): Promise<RunSummary> {
    const run = await changeRun(this.store, checkRunId(runId), ({ record, detail }) => {
      if (record.status === 'completed' || record.status === 'cancelled') return undefined
      const events = detail.hasEvents
        ? [runEndEvent(detail.flowId, detail.flowType, { status: 'cancelled', durationMs: 0 })]
        : []
      return { status: 'cancelled', lease: null, entry: { state: '[]', events: encodeEvents(events, true) } }
    })
    this.host.sessions.get(runId)?.cancelled()
    this.host.announceWrite(runId)
    return summarizeRun(run)
  }

  /** Returns whether there was such a run. One that a process holds must be cancelled first. */
  async delete(runId: string): Promise<boolean> {
    const leaseLeftMs = (await this.store.get(checkRunId(runId)))?.leaseLeftMs ?? 0
    if (leaseLeftMs > 0)
      throw new RunConflictError('RUN_IN_PROGRESS', runId, 'is in progress. Cancel it first.', leaseLeftMs)
    return this.store.delete(runId)
  }

  /**
   * Lists the run's model calls, and its tool calls and execs that have the option `reuse`. Each says whether it
   * was reused, and what it cost.
   */
  async calls(runId: string): Promise<RunCall[]> {
    return listCalls(
      await readJournal(this.store, await loadRun(this.store, checkRunId(runId)), stateReader()),
    )
  }

  /** The stored events. Their `seq` counts from 1 through the whole run, across resumes. */
  async events(runId: string, options: { afterSeq?: number } = {}): Promise<BackpackEvent[]> {
    checkOptions('runner.events', options, { afterSeq: isSize })
    return (await new EventCursor(this.store, checkRunId(runId), options.afterSeq ?? 0).next()).events
  }

  /** The stored events, then each new one as any process stores it, until the run ends or `signal` aborts. */
  watch(
    runId: string,
    options: { afterSeq?: number; signal?: AbortSignal } = {},
  ): AsyncGenerator<BackpackEvent> {
    checkOptions('runner.watch', options, { afterSeq: isSize, signal: DRIVE_RULES.signal as typeof isSize })
    const cursor = new EventCursor(this.store, checkRunId(runId), options.afterSeq ?? 0)
    return watchEvents(cursor, (listener) => this.host.onWrite(runId, listener), options.signal)
  }

  /** The run's Backpack, with all its history and lineage. Changing it does not change the run. */
  async getBackpack(runId: string): Promise<Backpack> {
    const run = await loadRun(this.store, checkRunId(runId))
    const reader = new JournalReader(new SecretMask(), { history: true, maxHistorySize: Infinity })
    return backpackOn({ ledger: (await readJournal(this.store, run, reader)).commits.build() })
  }

  /**
   * Frees each run for another runner to resume. It first lets the running steps end, or with `now` aborts them.
   * The calls that were driving those runs return them as `running`. This runner then drives no more runs, but can
   * still read them.
   */
  async stop(options: { now?: boolean } = {}): Promise<void> {
    checkOptions('runner.stop', options, { now: isFlag })
    await this.host.stop(options.now ?? false)
  }

  private planOf(flow: Runnable): Plan {
    this.host.assertOpen()
    return planOfFlow(flow)
  }

  private insert(run: RunToInsert): Promise<void> {
    return insertRun(this.store, run, this.options.storeEvents)
  }

  private async stateOf<Output = SharedStore>(run: HostedEnd): Promise<RunState<SharedStore, Output>> {
    const summary = summarizeRun(run) as RunSummary<Output>
    const memory: SharedStore =
      run.memory ?? (await readJournal(this.store, run, stateReader())).commits.build().values
    return { ...summary, memory, error: run.error ?? summary.error }
  }

  private async recoverRun(
    runId: string,
    flows: FlowSet,
    options: RecoverOptions,
  ): Promise<RunState | undefined> {
    try {
      const end = await takeUp(this.host, runId, flows, options)
      return end && (await this.stateOf(end))
    } catch (error) {
      const record = await this.store.get(runId)
      const state = await this.get(runId).catch(() => undefined)
      return record && { ...(state ?? { ...summarizeLeniently(record), memory: {} }), error: error as Error }
    }
  }
}

function checkRunId(runId: string): string {
  checkOptions('A runner', { runId: runId ?? null }, { runId: isText })
  return runId
}
