import type { AnyRecord } from '@packflow/base'
import type { BackpackEvent } from '@packflow/core'
import type { ResumeOptions, RunInfo, Runner, RunState, RunStatus, RunSummary } from '@packflow/durable'
import type { ServedFlow } from '../flows/served-flow'
import { blameAnswer, HttpError, runNotFound } from '../http/http-error'
import { assertStorable } from '../http/read-json'
import type { Caller } from '../options'
import type { Runs } from './runs'

/** One of the caller's runs, with its flow. */
export type OwnRun = RunSummary & { served: ServedFlow }

export type Listener = (event: BackpackEvent) => void

/** A run that has been started or resumed. `done` resolves when this process stops driving it. */
export interface Launch {
  done: Promise<void>
}

/** The question that a run asks when it has reached its budget, if it is asking that now. */
export const budgetQuestionOf = ({ pending }: RunSummary): RunSummary['pending'][number] | undefined =>
  pending.find(({ id }) => id.startsWith('budget-'))

const LISTING_POLL_MS = 25
const LISTING_POLLS = 40

/**
 * The runs of one owner, and the only way for a route to reach the runner. Each method either creates a run
 * under the owner's prefix, or takes a run that `find` or `list` has found there.
 */
export class OwnRuns {
  private readonly runner: Runner

  constructor(
    readonly server: Runs,
    private readonly caller: Caller,
    readonly prefix: string,
  ) {
    this.runner = server.options.runner
  }

  /**
   * Lists runs, the latest first. `under` is what their ids have after the owner's prefix. A run whose flow
   * is not served is returned as undefined, so that the page keeps its length.
   */
  async page(
    under: string,
    filter: { status?: RunStatus; flowName?: string; limit?: number; offset?: number },
  ): Promise<(OwnRun | undefined)[]> {
    const found = await this.runner.list({ ...filter, runIdPrefix: this.prefix + under })
    return found.map((run): OwnRun | undefined => {
      const served = this.server.flows.ofRun(run)
      return served && { ...run, served }
    })
  }

  async list(under: string, limit?: number): Promise<OwnRun[]> {
    return (await this.page(under, { limit })).filter((run) => run !== undefined)
  }

  async find(runId: string): Promise<OwnRun> {
    const isOwn = runId.startsWith(this.prefix) && /^[\w.-]{1,200}$/.test(runId)
    const [run] = isOwn ? await this.list(runId.slice(this.prefix.length), 1) : []
    if (run?.runId !== runId) throw runNotFound()
    return run
  }

  /** Resolves once the run is stored. Rejects with `RUN_EXISTS` if the id is taken, unless runs are queued. */
  async start(
    { flow, flowName }: ServedFlow,
    suffix: string,
    input: AnyRecord,
    { listener, reuse }: { listener?: Listener; reuse?: OwnRun | undefined } = {},
  ): Promise<Launch & { runId: string }> {
    const runId = this.prefix + suffix
    const { params } = this.caller
    const { client, prices, budget: shared } = this.server.options
    // A limit that the caller leaves undefined must not lift the handler's.
    const limits = [shared, this.caller.budget].flatMap((each) =>
      Object.entries(each ?? {}).filter(([, limit]) => limit !== undefined),
    )
    const budget = limits.length > 0 ? Object.fromEntries(limits) : undefined
    const stored = { runId, params, budget, prices, reuse: reuse?.runId }
    if (client) return { runId: await client.submit(flowName, input, stored), done: Promise.resolve() }
    const launch = await this.launch({ runId, flowName, params }, listener, (options) =>
      this.runner.start(flow, input, { ...options, ...stored, flowName }),
    )
    return { ...launch, runId }
  }

  /** Resolves once the answers are stored. */
  async answer(run: OwnRun, answers: AnyRecord, listener?: Listener): Promise<Launch> {
    assertStorable('The answer', answers)
    const { client, allowBudgetAnswers } = this.server.options
    const budget = budgetQuestionOf(await this.whenPending(run, Object.keys(answers)))
    if (budget && Object.hasOwn(answers, budget.id) && !allowBudgetAnswers)
      throw new HttpError('FORBIDDEN', 'The run has used up its budget, which a client cannot raise.')
    if (!client) return this.resume(run, listener, answers).catch(blameAnswer)
    await client.answer(run.runId, answers)
    return { done: Promise.resolve() }
  }

  /** Resolves once the message is stored. */
  async send(run: OwnRun, topic: string, body: unknown, id: string | undefined): Promise<Launch | undefined> {
    assertStorable('The message', { body })
    const { client } = this.server.options
    const { status, isActive } = await (client ?? this.runner).send(run.runId, topic, body, { id })
    if (client || status !== 'running' || isActive) return undefined
    return this.resume(run).catch((error) => {
      if (error?.code === 'RUN_IN_PROGRESS') return undefined
      throw error
    })
  }

  /** Resumes a run that has failed, or whose question has been answered. */
  async resume(run: OwnRun, listener?: Listener, answers?: AnyRecord): Promise<Launch> {
    const { client, allowChanges } = this.server.options
    if (!client) {
      return this.launch(run, listener, (options) =>
        this.runner.resume(run.served.flow, run.runId, { ...options, answers, allowChanges }),
      )
    }
    await client.resume(run.runId)
    return { done: Promise.resolve() }
  }

  async cancel({ runId, served }: OwnRun): Promise<OwnRun> {
    return { ...(await this.runner.cancel(runId)), served }
  }

  async delete({ runId }: OwnRun): Promise<void> {
    await this.runner.delete(runId)
  }

  async state({ runId }: OwnRun): Promise<RunState> {
    const state = await this.runner.get(runId)
    if (!state) throw runNotFound()
    return state
  }

  events({ runId }: OwnRun, afterSeq = 0): Promise<BackpackEvent[]> {
    return this.runner.events(runId, { afterSeq })
  }

  watch({ runId }: OwnRun, afterSeq: number, signal: AbortSignal): AsyncGenerator<BackpackEvent> {
    return this.runner.watch(runId, { afterSeq, signal })
  }

  /** The stored events after `afterSeq`, and then new ones for as long as the run `isBusy`, in any process. */
  async *follow(
    run: OwnRun,
    afterSeq: number,
    signal: AbortSignal,
    isBusy = (current: OwnRun): boolean => current.status === 'running',
  ): AsyncGenerator<BackpackEvent> {
    let seq = afterSeq
    if (isBusy(await this.find(run.runId))) {
      for await (const event of this.watch(run, seq, signal)) {
        seq = event.seq
        yield event
        // An earlier pause has a `run_end` too, so check the run's current status.
        if (event.type === 'run_end' && !isBusy(await this.find(run.runId))) break
      }
    }
    if (!signal.aborted) yield* await this.events(run, seq)
  }

  /** The run once it has ended or paused, or as it is when `signal` aborts. */
  async settle(runId: string, launch: Launch | undefined, signal: AbortSignal): Promise<OwnRun> {
    await launch?.done
    const run = await this.find(runId)
    if (run.status !== 'running') return run
    for await (const _event of this.follow(run, 0, signal));
    return this.find(runId)
  }

  /**
   * A question's event is stored just before the run lists it as pending. So if the run is still running,
   * this waits up to a second for the questions to appear.
   */
  private async whenPending(given: OwnRun, ids: string[]): Promise<OwnRun> {
    for (let run = given, polls = 0; ; polls++) {
      const missing = ids.find((id) => !run.pending.some((question) => question.id === id))
      if (missing === undefined) return run
      if (run.status !== 'running' || polls === LISTING_POLLS) {
        const message = `The run is not waiting for an answer to "${missing}". It may have one already.`
        throw new HttpError('NOT_PENDING', message)
      }
      await new Promise((resolve) => setTimeout(resolve, LISTING_POLL_MS))
      run = await this.find(run.runId)
    }
  }

  /**
   * Resolves at the run's first event, which shows that the runner has accepted it. The run does not depend
   * on the request after that.
   */
  private async launch(
    { runId, flowName, params = {} }: Omit<RunInfo, 'params'> & Pick<Caller, 'params'>,
    listener: Listener | undefined,
    drive: (options: Pick<ResumeOptions, 'context' | 'secrets' | 'onEvent'>) => Promise<RunState>,
  ): Promise<Launch> {
    const { server, caller } = this
    const resolve = async <Value>(option: Value | ((run: RunInfo) => unknown)): Promise<Value> =>
      typeof option === 'function' ? (option as (run: RunInfo) => Value)({ runId, flowName, params }) : option
    const shared: object | undefined = await resolve(server.options.context)
    const context = shared && caller.context ? { ...shared, ...caller.context } : (caller.context ?? shared)
    const secrets = (await resolve(server.options.secrets)) as AnyRecord | undefined

    return new Promise((accept, refuse) => {
      let isAccepted = false
      const onEvent: Listener = (event) => {
        listener?.(event)
        // The first event can come before `done` has been assigned.
        if (!isAccepted) queueMicrotask(() => accept({ done }))
        isAccepted = true
      }
      const done: Promise<void> = drive({ context, secrets, onEvent }).then(
        ({ status, error }) => {
          if (status === 'failed') server.report(error, runId)
          accept({ done })
        },
        (error) => (isAccepted ? server.report(error, runId) : refuse(error)),
      )
      server.options.waitUntil?.(done)
    })
  }
}
