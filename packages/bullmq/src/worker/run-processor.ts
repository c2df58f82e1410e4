import { toError } from '@packflow/core/internal'
import { RunConflictError, Runner, type RunRecord } from '@packflow/durable'
import { ATTEMPT, failRun, QUEUED } from '@packflow/durable/internal'
import type { PackflowError } from '@packflow/telemetry'
import type { Job } from 'bullmq'
import { putBack } from '../queue/put-back'
import type { RunJob } from '../queue/run-queue'
import type { ExecSender } from '../remote/exec-sender'
import { type ServedFlow, unknownFlowError } from './served-flows'
import type { WorkerParts } from './worker-parts'

/** When to look at the run again, or undefined if its job is done. */
type RetryInMs = number | undefined

/** Trouble of this worker or of the store, which says nothing against the run. */
const PASSING_CODES = [
  'STORE_FAILED',
  'STORE_FULL',
  'NOT_A_STORE',
  'LEASE_LOST',
  'UNSUPPORTED_FORMAT_VERSION',
]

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

  private async takeTurn(job: Job<RunJob>): Promise<RetryInMs> {
    const { store, flows, probation, settings } = this.parts
    const { runId } = job.data
    const record = await store.get(runId)
    if (record?.status !== 'running') return undefined
    if (record.leaseLeftMs > 0) return record.leaseLeftMs

    const flow = flows.get(record.flowName)
    if (!flow) return this.fail(runId, unknownFlowError(record.flowName, flows))
    const crashes = await countCrashes(job, record)
    const verdict = probation.verdict(`Run "${runId}"`, crashes)
    if (verdict) return this.fail(runId, verdict)
    if (this.isStopping) return 0
    const endProbation = probation.admit('run', runId, crashes)
    if (!endProbation) return settings.leaseMs / 4

    const onProgress = (): void => {
      if (!job.data.crashes) return
      job.updateData({ ...job.data, crashes: 0 }).catch(this.parts.cluster.report)
      endProbation()
    }
    return this.drive(flow, record, onProgress).finally(endProbation)
  }

  private async drive(flow: ServedFlow, record: RunRecord, onProgress: () => void): Promise<RetryInMs> {
    const { store, settings } = this.parts
    const { leaseMs, eventStreamer, secrets, allowChanges } = settings
    const attempt = this.sender.attemptFor(flow, record)
    const runner = new Runner({ store, leaseMs, eventStreamer, [ATTEMPT]: attempt, [QUEUED]: { onProgress } })
    this.runners.add(runner)
    try {
      const { status } = await runner.resume(flow.flow, record.runId, { secrets, allowChanges })
      return status === 'running' ? 0 : undefined
    } catch (thrown) {
      const error = toError(thrown) as PackflowError
      if (PASSING_CODES.includes(error.code)) throw error
      if (error instanceof RunConflictError) return error.retryAfterMs
      return error.code === 'RUN_NOT_FOUND' ? undefined : await this.fail(record.runId, error)
    } finally {
      this.runners.delete(runner)
    }
  }

  private async fail(runId: string, error: Error): Promise<undefined> {
    await failRun(this.parts.store, runId, error)
    this.parts.cluster.report(error)
  }
}

/** A lease that ran out, where a worker would have given it back, means that the worker died or froze. */
async function countCrashes(job: Job<RunJob>, { owner }: RunRecord): Promise<number> {
  const { crashes = 0, deadOwner } = job.data
  if (owner === undefined || owner === deadOwner) return crashes
  await job.updateData({ ...job.data, crashes: crashes + 1, deadOwner: owner })
  return crashes + 1
}
