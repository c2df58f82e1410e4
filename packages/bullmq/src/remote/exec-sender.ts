import { createHash } from 'node:crypto'
import type { AnyRecord } from '@packflow/base'
import { NonRetryableError } from '@packflow/core'
import {
  type CostlyCall,
  type DrivenWork,
  type Driver,
  emitFrom,
  runCall,
  startTimer,
  staticParams,
} from '@packflow/core/internal'
import { RunConflictError, StoreError } from '@packflow/durable'
import { type PackedValue, packValue, type SecretMask, unpackValue } from '@packflow/durable/internal'
import type { Queue, QueueEvents } from 'bullmq'
import type { ServedFlow } from '../worker/served-flows'
import type { WorkerParts } from '../worker/worker-parts'
import {
  differences,
  EXEC_QUEUE,
  type ExecContext,
  type ExecInput,
  type ExecJob,
  type ExecOutcome,
  type ExecRequest,
  type RemoteCall,
  WITHDRAWN,
} from './exec-job'

/** How long a result stays in Redis, for whoever takes over a run whose worker died before storing it. */
const KEEP_RESULT_MS = 10 * 60_000

export interface SendingRun {
  flow: ServedFlow
  secrets: SecretMask
  runId: string
  /** Tells this run from a deleted one that had the same id. */
  createdAt: number
  /** It has been resumed from a failure, by this worker or by one that has died since. */
  hasFailed: boolean
  /** It has a budget or reuses another run, so each of its model calls must be made where it is held. */
  isMetered: boolean
}

/** Stands in for the attempts of remote nodes: queues each, and waits for its outcome. */
export class ExecSender {
  private readonly queue: Queue<ExecJob, void>
  /** By job id. */
  private readonly waiting = new Map<string, () => void>()
  private isLeaving = false

  constructor(
    private readonly parts: WorkerParts,
    events: QueueEvents,
  ) {
    this.queue = parts.cluster.queue(EXEC_QUEUE)
    events.on('completed', ({ jobId }) => this.waiting.get(jobId)?.())
  }

  attemptFor(run: SendingRun): Driver['attempt'] {
    const { remoteIds } = run.flow
    if (remoteIds.size === 0) return undefined
    return (work, input, proceed) => {
      if (!remoteIds.has(work.visit.plan.id)) return proceed()
      if (!run.isMetered) return this.send(run, work, input)
      const problem =
        'is remote, but runs on the worker that holds its run, because that run has "reuse" or a "budget". "remoteRateLimit" does not apply to it.'
      work.visit.warn('IGNORED_SETTING', problem)
      return proceed()
    }
  }

  /** The runs are about to be handed on, and their next owners will want the calls under way. */
  leaveCalls(): void {
    this.isLeaving = true
  }

  /**
   * BullMQ drops old results only when another call ends. Without this, the last results of a burst would stay for
   * ever.
   */
  async dropOldResults(): Promise<void> {
    await this.queue.clean(this.keepResultMs, 0, 'completed')
  }

  private get keepResultMs(): number {
    return Math.max(KEEP_RESULT_MS, this.parts.settings.leaseMs * 4)
  }

  private async send(run: SendingRun, work: DrivenWork, input: unknown): Promise<unknown> {
    const request = requestFor(run, work, input)
    const sentFields: AnyRecord = { ...work.visit.self }
    // The job's id is the same in every process, so the run's next owner finds the call and does not repeat it.
    const identity = JSON.stringify([run.createdAt, request.idempotencyKey, request.curRetry, request.input])
    const jobId = `exec-${createHash('sha256').update(identity).digest('base64url')}`
    const discard = (): Promise<unknown> => this.queue.remove(jobId).catch(this.parts.cluster.report)
    const unpack = (packed: PackedValue): ExecOutcome => unpackValue(packed, run.secrets) as ExecOutcome
    // A resumed run repeats the attempts that made it fail. Their old errors may still be in Redis, and must not be
    // used again.
    if (run.hasFailed) {
      const data = (await this.queue.getJob(jobId).catch(this.parts.cluster.report))?.data
      if (data && 'outcome' in data && 'error' in unpack(data.outcome).ending) await discard()
    }
    const outcome = unpack(await this.outcomeOf(jobId, request, work))
    if ('error' in outcome.ending) discard()
    for (const call of outcome.calls ?? []) await account(call, work)
    return receive(outcome, work, sentFields)
  }

  private async outcomeOf(jobId: string, request: ExecRequest, work: DrivenWork): Promise<PackedValue> {
    const { cluster, settings } = this.parts
    let wake = (): void => {}
    const onEvent = (): void => wake()
    const adoption = work.adopt({ abort: onEvent })
    this.waiting.set(jobId, onEvent)
    try {
      while (!work.stop) {
        // Events are lost when a connection breaks, and jobs when Redis loses its data. So it also polls.
        const woken = new Promise<void>((resolve) => {
          wake = resolve
        })
        const cancelTimer = startTimer(wake, settings.leaseMs / 2)
        const outcome = await this.findOrAdd(jobId, request, work).catch(cluster.report)
        if (!outcome) await woken
        cancelTimer()
        if (outcome && !work.stop) return outcome
      }
      const { reason } = work.stop
      const goesOnElsewhere =
        this.isLeaving || reason instanceof RunConflictError || reason instanceof StoreError
      if (!goesOnElsewhere) this.withdraw(jobId).catch(cluster.report)
      throw reason
    } finally {
      adoption.remove()
      if (this.waiting.get(jobId) === onEvent) this.waiting.delete(jobId)
    }
  }

  private async findOrAdd(
    jobId: string,
    request: ExecRequest,
    work: DrivenWork,
  ): Promise<PackedValue | undefined> {
    const job = await this.queue.getJob(jobId)
    if (job) return 'outcome' in job.data ? job.data.outcome : undefined
    if (work.stop) return undefined
    const age = Math.ceil(this.keepResultMs / 1000)
    await this.queue.add(request.nodeId, request, { jobId, removeOnComplete: { age }, removeOnFail: true })
    return undefined
  }

  private async withdraw(jobId: string): Promise<void> {
    const isBeingServed = (await this.queue.remove(jobId)) === 0
    if (isBeingServed) await this.queue.updateJobProgress(jobId, WITHDRAWN)
  }
}

function requestFor(
  { flow: { name }, secrets, runId }: SendingRun,
  work: DrivenWork,
  input: unknown,
): ExecRequest {
  const { visit, idempotencyKey, curRetry, item } = work
  const { plan } = visit
  const given: ExecInput = {
    input,
    inputs: item === undefined ? (visit.checkedInputs.inputs ?? {}) : undefined,
  }
  const context: ExecContext = {
    fields: differences(visit.self, plan.node),
    params: differences(work.params, staticParams(plan) ?? {}),
  }
  return {
    runId,
    flowName: name,
    nodeId: plan.id,
    idempotencyKey,
    curRetry,
    input: packValue(given, secrets, plan.id),
    context: packValue(context, secrets, plan.id),
  }
}

/** Lets the run count and record a call that has been made elsewhere. */
function account({ usage, kept, ...call }: RemoteCall, work: DrivenWork): Promise<unknown> {
  const perform: CostlyCall<unknown>['perform'] = async (spend) => {
    if (usage) spend(usage)
    return kept?.[0]
  }
  return runCall(work, { ...call, perform, isValid: () => kept !== undefined })
}

/** Does to the visit what the `exec` would have done here. */
function receive(
  { ending, fields, events = [], hasLostChanges, lostClass }: ExecOutcome,
  work: DrivenWork,
  sentFields: AnyRecord,
): unknown {
  const { visit } = work
  const changedMeanwhile = differences(visit.self, sentFields)
  for (const name of Object.keys(differences(fields ?? {}, visit.self))) {
    if (!Object.hasOwn(changedMeanwhile, name)) continue
    const problem = `is remote, and several of its items assigned "${name}" at once, without seeing each other's values. Return the value from exec instead.`
    visit.warn('REMOTE_CHANGE_LOST', problem)
  }
  Object.assign(visit.self, fields)
  for (const [type, payload] of events) emitFrom(work, type, payload)
  if (hasLostChanges) {
    const problem =
      'is remote, and its exec changed its input or a field in place. Only what it returns, or assigns to a field of `this`, reaches the run.'
    visit.warn('REMOTE_CHANGE_LOST', problem)
  }
  if (lostClass) {
    const problem = `is remote, so its ${lostClass} arrives without that class, and instanceof is false. Test its name or code instead, or use registerClass.`
    visit.warn('REMOTE_CHANGE_LOST', problem)
  }
  if ('result' in ending) return ending.result
  // An error comes back without its class. This class is restored, because it decides whether there is another
  // attempt.
  if (!ending.isRetryable && !(ending.error instanceof NonRetryableError))
    Object.setPrototypeOf(ending.error, NonRetryableError.prototype)
  throw ending.error
}
