import type { PackflowError } from '@packflow/base'
import { toError } from '@packflow/core/internal'
import { type RunConflictError, Runner, type RunRecord } from '@packflow/durable'
import {
  ATTEMPT,
  countCrashes,
  failRun,
  type LoadedRun,
  optionsFor,
  parseRun,
  QUEUED,
  runLeftError,
} from '@packflow/durable/internal'
import type { Job } from 'bullmq'
import { putBack, unservedWaitMs } from '../queue/put-back'
import type { RunJob } from '../queue/run-queue'
import type { ExecSender } from '../remote/exec-sender'
import { type ServedFlow, unknownFlowError } from './served-flows'
import { wakeHorizon } from './waker'
import type { WorkerParts } from './worker-parts'

/** When to look at the run again, or undefined if its job is done. */
type RetryInMs = number | undefined

/** These errors mean that this worker lacks something which another may have. */
const UNSERVED_CODES = ['GRAPH_CHANGED', 'UNMET_INPUTS', 'UNKNOWN_NODE', 'MISSING_SECRET', 'RUN_SETUP_FAILED']

/** Drives the run of each job until it ends, pauses or is handed on. */
export class RunProcessor {
  private readonly runners = new Set<Runner>()
  private isStopping = false

  constructor(
    private readonly parts: WorkerParts,
    private readonly sender: ExecSender,
  ) {}

  async process(job: Job<RunJob>): Promise<void> {
    const retryInMs = await this.takeTurn(job).catch((error) => {
      this.parts.cluster.report(error)
      return this.parts.settings.leaseMs / 4
    })
    if (retryInMs !== undefined) await putBack(job, retryInMs)
  }

  /** Resolves when the store has all of this worker's runs back. */
  async stop(now: boolean): Promise<void> {
    this.isStopping = true
    await Promise.all([...this.runners].map((runner) => runner.stop({ now })))
  }

  /** If this throws, the worker or the store is in trouble, and the run is tried again. */
  private async takeTurn(job: Job<RunJob>): Promise<RetryInMs> {
    const { store, flows } = this.parts
    const { runId } = job.data
    const record = await store.get(runId)
    if (record?.status !== 'running') return undefined
    if (record.leaseLeftMs > 0) return record.leaseLeftMs

    const flow = flows.get(record.flowName)
    if (!flow) return this.leave(job, unknownFlowError(record.flowName, flows))
    return this.admit(job, flow, record).catch((error) => this.recover(job, toError(error)))
  }

  /** Drives the run, unless it has crashed too often or must wait for another suspect. */
  private async admit(job: Job<RunJob>, flow: ServedFlow, record: RunRecord): Promise<RetryInMs> {
    const { probation, settings, cluster } = this.parts
    const { runId } = record
    const run = parseRun(record)
    const crashes = countCrashes(run)
    const verdict = probation.verdict(`Run "${runId}"`, crashes)
    if (verdict) return this.fail(runId, verdict)
    if (this.isStopping) return 0
    const endProbation = probation.admit('run', runId, crashes)
    if (!endProbation) return settings.leaseMs / 4

    const onProgress = (): void => {
      endProbation()
      if (job.data.refusals || job.data.unservedSince)
        job.updateData({ ...job.data, refusals: 0, unservedSince: undefined }).catch(cluster.report)
    }
    return this.drive(flow, run, onProgress).finally(endProbation)
  }

  private async drive(flow: ServedFlow, run: LoadedRun, onProgress: () => void): Promise<RetryInMs> {
    const { store, settings, queue, cluster } = this.parts
    const { leaseMs, slowStepMs, eventStreamer, allowChanges, renames } = settings
    const { runId, createdAt } = run.record
    const given = await optionsFor(run, settings)
    if (this.isStopping) return 0
    const hasFailed = run.detail.error !== undefined
    const attempt = this.sender.attemptFor({
      flow,
      secrets: flow.maskOf(given.secrets),
      runId,
      createdAt,
      hasFailed,
      isMetered: (run.detail.reuse ?? run.detail.budget) !== undefined,
    })
    const runner = new Runner({
      store,
      leaseMs,
      slowStepMs,
      eventStreamer,
      [ATTEMPT]: attempt,
      [QUEUED]: { onProgress },
    })
    this.runners.add(runner)
    try {
      const { status, wakeAt = Infinity } = await runner.resume(flow.flow, runId, {
        ...given,
        allowChanges,
        renames,
      })
      // This is not awaited, since Redis may be unavailable. If it fails, the sweep adds the job.
      if (status === 'paused' && wakeAt <= wakeHorizon(this.parts))
        queue.addWakes([{ runId, wakeAt }]).catch(cluster.report)
      return status === 'running' ? 0 : undefined
    } finally {
      this.runners.delete(runner)
    }
  }

  private async recover(job: Job<RunJob>, error: Error): Promise<RetryInMs> {
    const { runId, refusals = 0 } = job.data
    const { code } = error as PackflowError
    if (UNSERVED_CODES.includes(code) || 'unregisteredClass' in error) return this.leave(job, error)
    switch (code) {
      case 'RUN_NOT_FOUND':
        return undefined
      case 'RUN_IN_PROGRESS':
        return (error as RunConflictError).retryAfterMs
      // Another worker has the run, or a newer one will.
      case 'LEASE_LOST':
      case 'UNSUPPORTED_FORMAT_VERSION':
      case 'MISSING_KEY':
      case 'NOT_ENCRYPTED':
        throw error
      // A store may be up and yet refuse this run's data every time. The tries are limited, since each may pay for
      // an exec.
      case 'STORE_FAILED':
      case 'STORE_FULL':
        if (refusals + 1 >= this.parts.settings.maxCrashes) break
        await job.updateData({ ...job.data, refusals: refusals + 1 })
        throw error
    }
    return this.fail(runId, error)
  }

  /** During a deploy another worker may be able to serve the run. It fails only if none does in time. */
  private async leave(job: Job<RunJob>, error: Error): Promise<RetryInMs> {
    const { settings, cluster } = this.parts
    const { runId, unservedSince = Date.now() } = job.data
    const waitMs = unservedWaitMs(unservedSince, settings.maxUnservedMs)
    if (waitMs === undefined) return this.fail(runId, error)
    if (job.data.unservedSince !== undefined) return waitMs
    await job.updateData({ ...job.data, unservedSince })
    const lead = `This worker leaves run "${runId}" for another, and it fails if none takes it in ${settings.maxUnservedMs / 1000} s.`
    cluster.report(runLeftError(runId, lead, error))
    return waitMs
  }

  private async fail(runId: string, error: Error): Promise<undefined> {
    await failRun(this.parts.store, runId, error)
    this.parts.cluster.report(error)
  }
}
