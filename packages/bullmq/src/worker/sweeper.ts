import { eachDue } from '@packflow/durable/internal'
import { wakeHorizon } from './waker'
import type { WorkerParts } from './worker-parts'

/** Redis does nothing else while it adds a batch. */
const BATCH_SIZE = 500

/**
 * Queues each run that the store says is waiting for a worker, in case Redis has lost its job or never had it,
 * and adds a delayed job for each that will wake soon.
 */
export class Sweeper {
  private readonly timer: NodeJS.Timeout
  private isAsking = false

  constructor(private readonly parts: WorkerParts) {
    const { leaseMs } = parts.settings
    // BullMQ's job scheduler would be lost together with the jobs, so this uses a timer.
    this.timer = setInterval(() => this.ask(leaseMs), leaseMs / 2)
    this.ask(0)
  }

  /** Runs of other flows are left alone: the store may serve other clusters, or plain runners, too. */
  async sweep(): Promise<void> {
    const { store, flows, queue } = this.parts
    const waiting: string[] = []
    const waking: { runId: string; wakeAt: number }[] = []
    for await (const { runId, flowName, wakeAt } of eachDue(store, wakeHorizon(this.parts))) {
      if (!flows.has(flowName)) continue
      if (wakeAt === undefined) waiting.push(runId)
      else waking.push({ runId, wakeAt })
    }
    while (waiting.length > 0) await queue.add(waiting.splice(0, BATCH_SIZE))
    while (waking.length > 0) await queue.addWakes(waking.splice(0, BATCH_SIZE))
  }

  stop(): void {
    clearInterval(this.timer)
  }

  private async ask(delayMs: number): Promise<void> {
    if (this.isAsking) return
    this.isAsking = true
    await this.parts.queue.addSweep(delayMs).catch(this.parts.cluster.report)
    this.isAsking = false
  }
}
