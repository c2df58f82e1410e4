import { toError } from '@packflow/core/internal'
import { Alarm } from '../runner/alarm'
import type { RunStore } from '../store/run-store'
import { POLL_MS } from '../store/watch-run'
import { eachDue } from './each-due'
import { runLeftError } from './report-trouble'

const FIRST_RETRY_MS = 1000
const MAX_RETRY_MS = 5 * 60_000
/**
 * After a look that finds nothing, the loop rests this many times as long as the look took. That spares a slow
 * store.
 */
const REST_FACTOR = 4

export interface WorkSettings {
  store: RunStore
  concurrency: number
  /** Drives the run until it ends, pauses or is handed on. Returns false if this process may not take it now. */
  take(runId: string, signals: { drain: AbortSignal; interrupt: AbortSignal }): Promise<boolean>
  report(error: Error): void
}

/** A run that was not taken, and is left alone for a while. */
interface Postponed {
  retryAt: number
  failures: number
}

interface Turn {
  drain: AbortController
  interrupt: AbortController
  ended: Promise<void>
}

/** Takes up the runs that need a process, a few at a time, until it is stopped. */
export class WorkLoop {
  private readonly alarm = new Alarm()
  private readonly turns = new Map<string, Turn>()
  private readonly postponed = new Map<string, Postponed>()
  private isStopped = false

  constructor(private readonly settings: WorkSettings) {}

  /**
   * Resolves once the loop has been stopped and has freed its runs. It rejects only if its first look at the store
   * fails.
   */
  async run(): Promise<void> {
    try {
      for (let isFirst = true; !this.isStopped; isFirst = false) {
        const began = performance.now()
        const taken = await this.takeDue().catch((error) =>
          isFirst ? Promise.reject(error) : this.settings.report(error),
        )
        if (!taken && !this.isStopped)
          await this.alarm.sleep(Math.max(POLL_MS, (performance.now() - began) * REST_FACTOR))
      }
    } finally {
      this.stop(false)
      await Promise.all(Array.from(this.turns.values(), ({ ended }) => ended))
    }
  }

  /** Makes it look now. */
  wake(): void {
    this.alarm.ring()
  }

  /** Its runs are handed on once their running steps have ended, or with `now` by aborting them. */
  stop(now: boolean): void {
    this.isStopped = true
    for (const turn of this.turns.values()) turn[now ? 'interrupt' : 'drain'].abort()
    this.alarm.ring()
  }

  /** Starts a turn at each run that needs a process, and returns how many it started. */
  private async takeDue(): Promise<number> {
    const { store, concurrency } = this.settings
    const seen = new Set<string>()
    let count = 0
    for await (const { runId } of eachDue(store, Date.now())) {
      seen.add(runId)
      if (this.turns.has(runId) || (this.postponed.get(runId)?.retryAt ?? 0) > performance.now()) continue
      // The loop yields to timers now and then. They renew the leases of other runs, and a synchronous store never
      // yields.
      if (++count % concurrency === 0) await new Promise((resolve) => setTimeout(resolve))
      while (this.turns.size >= concurrency && !this.isStopped) await this.alarm.sleep()
      if (this.isStopped) return count
      const [drain, interrupt] = [new AbortController(), new AbortController()]
      this.turns.set(runId, { drain, interrupt, ended: this.take(runId, drain.signal, interrupt.signal) })
    }
    for (const runId of this.postponed.keys())
      if (!seen.has(runId) && !this.turns.has(runId)) this.postponed.delete(runId)
    return count
  }

  private async take(runId: string, drain: AbortSignal, interrupt: AbortSignal): Promise<void> {
    const failures = this.postponed.get(runId)?.failures ?? 0
    try {
      if (await this.settings.take(runId, { drain, interrupt })) this.postponed.delete(runId)
      else this.postponed.set(runId, { retryAt: performance.now() + POLL_MS, failures })
    } catch (cause) {
      const waitMs = Math.min(FIRST_RETRY_MS * 2 ** failures, MAX_RETRY_MS)
      this.postponed.set(runId, { retryAt: performance.now() + waitMs, failures: failures + 1 })
      const lead = `Run "${runId}" is left as it is, for another process or a later try.`
      if (failures === 0) this.settings.report(runLeftError(runId, lead, toError(cause)))
    }
    this.turns.delete(runId)
    this.alarm.ring()
  }
}
