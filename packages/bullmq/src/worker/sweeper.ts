import { RunQueue } from '../queue/run-queue'
import type { WorkerParts } from './worker-parts'

const PAGE_SIZE = 5000
/** Redis does nothing else while it adds a batch. */
const BATCH_SIZE = 500

/** Queues each run that the store says is waiting for a worker, in case Redis has lost its job or never had it. */
export class Sweeper {
  private readonly queue: RunQueue
  private readonly timer: NodeJS.Timeout
  private isAsking = false

  constructor(private readonly parts: WorkerParts) {
    const { leaseMs } = parts.settings
    this.queue = new RunQueue(parts.cluster)
    // Not a job scheduler of BullMQ's, which would be lost together with the jobs.
    this.timer = setInterval(() => this.ask(leaseMs), leaseMs / 2)
    this.ask(0)
  }

  /** Runs of other flows are left alone: the store may serve other clusters, or plain runners, too. */
  async sweep(): Promise<void> {
    const { store, flows } = this.parts
    const waiting: string[] = []
    for (let offset = 0, count = PAGE_SIZE; count === PAGE_SIZE; offset += count) {
      const page = await store.list({ status: 'running', limit: PAGE_SIZE, offset })
      for (const { runId, flowName, leaseLeftMs } of page)
        if (leaseLeftMs === 0 && flows.has(flowName)) waiting.push(runId)
      count = page.length
    }
    while (waiting.length > 0) await this.queue.add(waiting.splice(-BATCH_SIZE).reverse())
  }

  stop(): void {
    clearInterval(this.timer)
  }

  private async ask(delayMs: number): Promise<void> {
    if (this.isAsking) return
    this.isAsking = true
    await this.queue.addSweep(delayMs).catch(this.parts.cluster.report)
    this.isAsking = false
  }
}
