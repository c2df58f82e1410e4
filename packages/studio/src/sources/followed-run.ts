import type { BackpackEvent } from '@packflow/core'
import type { Runner, RunRecord, RunSummary } from '@packflow/durable'
import type { Redactor } from '@packflow/telemetry/internal'
import type { Call } from '../protocol'
import type { History } from '../runs/history'
import { RunLog } from '../runs/run-log'
import { readStoredCalls } from '../runs/stored-calls'
import { redactorOf, storedHistory } from '../runs/stored-history'

/** While a run goes on, its calls are read again at most this often. */
const CALLS_MS = 2000

/** Changes whenever a run that no process holds may have gained events. */
export function stampOf({ createdAt, revision, leaseLeftMs }: RunRecord): string {
  return `${createdAt} ${revision} ${leaseLeftMs > 0}`
}

/** Caches what has been read of one stored run. Each read replays the run's whole journal, so reads are kept rare. */
export class FollowedRun {
  readonly log = new RunLog()
  private readonly stamps = { events: '', summary: '', history: '', redactor: '', calls: '' }
  private summary: RunSummary | undefined
  private history: History | undefined
  private redactor: Redactor | undefined
  private calls: Promise<Call[]> | undefined
  private reading = Promise.resolve()
  private watching: AbortController | undefined

  constructor(
    private readonly runner: Runner,
    private readonly runId: string,
    readonly createdAt: number,
  ) {}

  get isWatching(): boolean {
    return this.watching !== undefined
  }

  /** One read at a time, so that requests which arrive together share the work. */
  readEvents(record: RunRecord): Promise<void> {
    const read = (): Promise<void> => this.catchUp(record)
    this.reading = this.reading.then(read, read)
    return this.reading
  }

  private async catchUp(record: RunRecord): Promise<void> {
    const isActive = record.leaseLeftMs > 0
    if (!isActive) this.stop()
    if (this.watching || (!isActive && this.stamps.events === stampOf(record))) return
    for (const event of await this.runner.events(this.runId, { afterSeq: this.log.seq })) this.add(event)
    this.stamps.events = stampOf(record)
    if (isActive) void this.watch()
  }

  async readSummary(record: RunRecord): Promise<RunSummary | undefined> {
    const stamp = `${record.status} ${record.detail}`
    if (this.stamps.summary !== stamp) this.summary = await this.findSummary(record)
    this.stamps.summary = stamp
    return this.summary
  }

  async readHistory(record: RunRecord): Promise<History> {
    // While the run goes on, use the history from its events, which is nearly complete and needs no read.
    if (this.watching && this.log.seq > 0) return this.log.history
    const stamp = `${stampOf(record)} ${this.log.seq}`
    if (!this.history || this.stamps.history !== stamp)
      this.history = storedHistory(await this.runner.getBackpack(this.runId), this.log)
    this.stamps.history = stamp
    return this.history
  }

  /** The store says more about calls than the events do, unless the run was stored before calls were recorded. */
  async readCalls(record: RunRecord, { usage, reuse }: RunSummary): Promise<readonly Call[]> {
    if (!usage && !reuse) return this.log.calls
    const stamp = record.leaseLeftMs > 0 ? String(Math.floor(Date.now() / CALLS_MS)) : stampOf(record)
    if (!this.calls || this.stamps.calls !== stamp)
      this.calls = readStoredCalls(this.runner, this.runId, reuse)
    this.stamps.calls = stamp
    return this.calls.catch((error) => {
      this.calls = undefined
      throw error
    })
  }

  /** A redactor for values from the run's record. Events are redacted already, but the record is not. */
  async readRedactor(record: RunRecord): Promise<Redactor> {
    if (!this.redactor || this.stamps.redactor !== stampOf(record))
      this.redactor = redactorOf(await this.runner.getBackpack(this.runId))
    this.stamps.redactor = stampOf(record)
    return this.redactor
  }

  stop(): void {
    this.watching?.abort()
    this.watching = undefined
  }

  /** Skips events that the log has already, since a stopped watch may still deliver some. */
  private add(event: BackpackEvent): void {
    if (event.seq > this.log.seq) this.log.record(event)
  }

  /** `runner.get` rebuilds the run's memory, so it is used only if the run is not among the latest. */
  private async findSummary({ runId, flowName }: RunRecord): Promise<RunSummary | undefined> {
    const latest = await this.runner.list({ flowName, limit: 100 })
    return latest.find((summary) => summary.runId === runId) ?? this.runner.get(runId)
  }

  private async watch(): Promise<void> {
    const watching = new AbortController()
    this.watching = watching
    try {
      for await (const event of this.runner.watch(this.runId, {
        afterSeq: this.log.seq,
        signal: watching.signal,
      })) {
        this.add(event)
        if (event.type === 'run_end') break
      }
    } catch {
      // The next request reads the store itself, and reports what is wrong.
    } finally {
      if (this.watching === watching) this.watching = undefined
    }
  }
}
