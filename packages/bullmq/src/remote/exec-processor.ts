import { AbortError } from '@packflow/core'
import { toError } from '@packflow/core/internal'
import type { PackedValue } from '@packflow/durable/internal'
import type { Job, QueueEvents } from 'bullmq'
import { putBack, unservedWaitMs } from '../queue/put-back'
import type { WorkerParts } from '../worker/worker-parts'
import { type ExecJob, type ExecRequest, WITHDRAWN } from './exec-job'
import { type ExecSetting, packFailure, performExec, settingFor } from './perform-exec'

interface Call {
  jobId: string | undefined
  controller: AbortController
  /** Undefined if it was aborted, or its job was lost before it began. */
  outcome: Promise<PackedValue | undefined>
}

/** Serves the remote `exec` calls of any worker's runs. */
export class ExecProcessor {
  private readonly calls = new Set<Call>()
  private isStopping = false

  constructor(
    private readonly parts: WorkerParts,
    events: QueueEvents,
  ) {
    events.on('progress', ({ jobId, data }) => {
      if (data !== WITHDRAWN) return
      for (const call of this.calls) if (call.jobId === jobId) call.controller.abort(withdrawnError())
    })
  }

  async process(job: Job<ExecJob>): Promise<void> {
    const { probation, settings } = this.parts
    const request = job.data
    // Its worker died between storing the outcome and saying so.
    if ('outcome' in request) return
    if (job.progress === WITHDRAWN) throw withdrawnError()
    const what = `The remote exec of "${request.nodeId}" in run "${request.runId}"`
    const verdict = probation.verdict(what, job.stalledCounter)
    if (verdict) return this.deliver(job, packFailure(verdict))
    const setting = await settingFor(request, this.parts).catch(toError)
    if (setting instanceof Error) {
      const waitMs = unservedWaitMs(job.timestamp, settings.maxUnservedMs)
      return waitMs === undefined ? this.deliver(job, packFailure(setting)) : putBack(job, waitMs)
    }
    if (this.isStopping) return putBack(job)
    const endProbation = probation.admit('exec', request.runId, job.stalledCounter)
    if (!endProbation) return putBack(job, settings.leaseMs / 4)

    const outcome = await this.call(job, request, setting).finally(endProbation)
    if (outcome) return this.deliver(job, outcome)
    if (this.isStopping) return putBack(job)
    throw withdrawnError()
  }

  /** Resolves when no `exec` is being waited for. With `now` they are aborted, for other workers to repeat. */
  async stop(now: boolean): Promise<void> {
    this.isStopping = true
    const reason = new AbortError('The worker was stopped. Another will repeat this exec.', undefined)
    if (now) for (const { controller } of this.calls) controller.abort(reason)
    await Promise.allSettled([...this.calls].map(({ outcome }) => outcome))
  }

  /** `updateData` checks no lock, and a worker that was frozen must not replace the outcome of its successor. */
  private async deliver(job: Job<ExecJob>, outcome: PackedValue): Promise<void> {
    if (await this.holds(job)) await job.updateData({ outcome })
  }

  private async holds(job: Job<ExecJob>): Promise<boolean> {
    return (await job.extendLock(job.token as string, this.parts.settings.leaseMs)) === 1
  }

  private call(job: Job<ExecJob>, request: ExecRequest, setting: ExecSetting): Call['outcome'] {
    const controller = new AbortController()
    const { signal } = controller
    // BullMQ fetches several jobs before it starts any, and an outage of Redis may have come between.
    const perform = async (): Call['outcome'] =>
      (await this.holds(job)) && !signal.aborted ? performExec(request, setting, signal) : undefined
    // As in the engine, an exec that ignores its signal is not waited for.
    const outcome: Call['outcome'] = new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => resolve(undefined))
      perform().then(resolve, reject)
    })
    const call = { jobId: job.id, controller, outcome }
    this.calls.add(call)
    return outcome.finally(() => this.calls.delete(call))
  }
}

function withdrawnError(): Error {
  return new AbortError('The exec was stopped: it timed out, or its run failed or was cancelled.', undefined)
}
