import type { BackpackEvent } from '@packflow/core'
import { ROOT_STEP, type RunList } from '../protocol'
import { type KnownFlows, nodeIdsOf } from '../runs/known-flows'
import { RunLog } from '../runs/run-log'
import { RerunDetector } from './rerun-detector'
import {
  fitsSearch,
  type OpenRun,
  type RunQuery,
  type RunSource,
  readOnlyError,
  runNotFoundError,
} from './run-source'

/** A supply of events. */
export interface EventFeed {
  /** Whether a run that has not ended is known to be going on. */
  readonly isLive: boolean
  /** Beyond this many, the oldest runs that have ended are forgotten. */
  readonly maxRuns: number
  start(sink: EventSink): void
  /** Brings the sink up to date, and describes the feed. */
  refresh(): Promise<RunList['source']>
  stop(): void
}

export interface EventSink {
  add(event: BackpackEvent): void
  clear(): void
}

/** The runs of a trace or a streamer, which are known only from their events. */
export class EventRuns implements RunSource {
  private readonly logs = new Map<string, RunLog>()
  private readonly reruns = new RerunDetector()

  constructor(
    private readonly feed: EventFeed,
    private readonly flows: KnownFlows,
  ) {
    feed.start({ add: (event) => this.add(event), clear: () => this.logs.clear() })
  }

  async list({ limit, status, flowName, search }: RunQuery): Promise<RunList> {
    const source = await this.feed.refresh()
    await this.flows.refresh()
    const logs = [...this.logs]
      .filter(([, log]) => (!status || log.status === status) && (!flowName || log.flowName === flowName))
      .filter(([runId, log]) => fitsSearch(search, runId, log.flowName, log.error))
      .reverse()
    const flowNames = [...new Set([...this.logs.values()].flatMap((log) => log.flowName ?? []))].sort()
    const runs = logs.slice(0, limit).map(([runId, log]) => this.rowOf(runId, log))
    const warning = this.flows.problem ?? source.warning
    return { source: { ...source, warning }, runs, hasMore: logs.length > limit, flowNames, startable: [] }
  }

  async open(runId: string): Promise<OpenRun> {
    await this.feed.refresh()
    const log = this.logs.get(runId)
    if (!log) throw runNotFoundError(runId)
    const row = this.rowOf(runId, log)
    const steps = [...log.steps.values()]
    const isWaiting = log.status === 'paused' || log.status === 'running'
    return {
      row,
      log,
      error: log.error,
      questions: steps
        .filter(({ isAsking, outcome }) => isWaiting && isAsking && !outcome)
        .map(({ id, nodeId, values }) => ({ id, nodeId, question: values.prep })),
      actions: [],
      topics: [],
      unread: [],
      notice: log.starts[0] === 1 ? undefined : 'The start of this run is not among the events.',
      readFlow: async () => {
        const nodeIds = steps.filter(({ id }) => id !== ROOT_STEP).map(({ nodeId }) => nodeId)
        const json = this.flows.find(row.flowName, nodeIds)?.json
        // A name alone says little, since every flow with no id is called "Flow".
        const known = new Set(json && nodeIdsOf(json))
        return nodeIds.length === 0 || nodeIds.some((id) => known.has(id)) ? json : undefined
      },
      readHistory: async () => log.history,
      readCalls: async () => log.calls,
    }
  }

  async act(): Promise<string> {
    throw readOnlyError()
  }

  async inputFields(): Promise<never> {
    throw readOnlyError()
  }

  async start(): Promise<string> {
    throw readOnlyError()
  }

  async close(): Promise<void> {
    this.feed.stop()
  }

  private add(event: BackpackEvent): void {
    const { runId } = event
    // A Backpack that is used outside any run has events too.
    if (runId === '') return
    let log = this.logs.get(runId)
    const rerun = log && this.reruns.check(log, event)
    if (!log || rerun) {
      log = new RunLog()
      this.logs.delete(runId)
      this.logs.set(runId, log)
      this.forgetOldRuns()
    }
    for (const each of rerun ?? [event]) log.record(each)
  }

  private forgetOldRuns(): void {
    for (const [runId, { status }] of this.logs) {
      if (this.logs.size <= this.feed.maxRuns) return
      if (status !== 'running') this.logs.delete(runId)
    }
  }

  private rowOf(runId: string, log: RunLog): OpenRun['row'] {
    const { flowName = 'Unknown flow', status, startedAt, usage } = log
    return { runId, flowName, status, startedAt, usage, totals: log.totals(this.feed.isLive) }
  }
}
