import { Runner, type RunRecord, type RunStore, type RunSummary } from '@packflow/durable'
import { readGraph } from '@packflow/durable/internal'
import type { ActionRequest, RunList, RunRow, RunStatus, RunTotals } from '../protocol'
import { type KnownFlows, nodeIdsOf } from '../runs/known-flows'
import type { StudioOptions } from '../studio-options'
import { FollowedRun, stampOf } from './followed-run'
import { actionsFor, RunActions } from './run-actions'
import { type OpenRun, type RunQuery, type RunSource, readOnlyError, runNotFoundError } from './run-source'

/** How many runs at rest stay in memory. */
const MAX_KEPT_RUNS = 6
/** How long one list may spend on reading runs for their totals. Later lists read the rest. */
const LIST_BUDGET_MS = 150

/** The runs of a durable store, which any process may be writing. */
export class StoredRuns implements RunSource {
  private readonly runner: Runner
  private readonly actions: RunActions
  /** The least recently used first. */
  private readonly followed = new Map<string, FollowedRun>()
  private readonly totals = new Map<string, { stamp: string; totals: RunTotals | undefined }>()

  constructor(
    private readonly store: RunStore,
    private readonly flows: KnownFlows,
    secrets: StudioOptions['secrets'],
  ) {
    this.runner = new Runner({ store })
    this.actions = new RunActions(this.runner, secrets)
  }

  async list({ limit, status }: RunQuery): Promise<RunList> {
    const summaries = await this.runner.list({ limit: limit + 1, ...(status && { status }) })
    const deadline = performance.now() + LIST_BUDGET_MS
    const runs: RunRow[] = []
    for (const summary of summaries.slice(0, limit)) {
      const totals = await this.totalsOf(summary.runId, performance.now() < deadline)
      runs.push({ ...rowOf(summary, summary.isActive), totals })
    }
    return { source: { kind: 'store', label: 'Stored runs' }, runs, hasMore: summaries.length > limit }
  }

  async open(runId: string): Promise<OpenRun> {
    const record = await this.store.get(runId)
    if (!record) throw runNotFoundError(runId)
    const run = this.follow(record)
    await run.readEvents(record)
    const summary = await run.readSummary(record)
    if (!summary) throw runNotFoundError(runId)
    const { log } = run
    const isActive = record.leaseLeftMs > 0
    const row = { ...rowOf(summary, isActive), totals: log.totals(isActive) }
    const hasCode = this.flows.has(row.flowName)
    const redact = async <Value>(value: Value): Promise<Value> =>
      value === undefined ? value : (await run.readRedactor(record)).show(value)
    const questions: OpenRun['questions'] = []
    for (const { id, nodeId, question, problem } of summary.pending) {
      const shown = log.steps.get(id)?.values.prep ?? (await redact(question))
      questions.push({ id, nodeId, question: shown, problem: await redact(problem) })
    }
    return {
      row,
      log,
      error: log.error ?? (await redact(summary.error?.message)),
      questions,
      actions: hasCode ? actionsFor(row.status) : [],
      notice: this.actions.problemOf(runId) ?? this.noticeFor(row, log.seq > 0, hasCode),
      readFlow: () => readGraph(this.store, runId),
      readHistory: () => run.readHistory(record),
    }
  }

  async act(runId: string, request: ActionRequest): Promise<string> {
    const record = await this.store.get(runId)
    if (!record) throw runNotFoundError(runId)
    const graph = await readGraph(this.store, runId)
    const known = this.flows.find(record.flowName, graph ? nodeIdsOf(graph) : [])
    if (!known) throw readOnlyError()
    return this.actions.perform(known.flow, runId, request)
  }

  async close(): Promise<void> {
    for (const run of this.followed.values()) run.stop()
    await this.runner.stop({ now: true })
  }

  private noticeFor({ status, flowName }: RunRow, hasEvents: boolean, hasCode: boolean): string | undefined {
    if (!hasEvents && status !== 'running')
      return 'This run has no events: it has not started, or its runner had storeEvents: false.'
    if (!hasCode && !this.flows.isEmpty)
      return `None of the studio's flows is called "${flowName}", so this run can only be viewed.`
    return undefined
  }

  private async totalsOf(runId: string, mayRead: boolean): Promise<RunTotals | undefined> {
    const record = await this.store.get(runId)
    const known = this.totals.get(runId)
    if (!record) return undefined
    const isActive = record.leaseLeftMs > 0
    if (!mayRead || (!isActive && known?.stamp === stampOf(record))) return known?.totals
    // A list must not push out the runs that are being looked at.
    const isKept = isActive || this.followed.has(runId) || this.followed.size < MAX_KEPT_RUNS
    const run = isKept ? this.follow(record) : this.startFollowing(record)
    // A run that cannot be read is still listed, and says why when it is opened.
    const totals = await run.readEvents(record).then(
      () => run.log.totals(isActive),
      () => undefined,
    )
    this.totals.set(runId, { stamp: stampOf(record), totals })
    return totals
  }

  private startFollowing({ runId, createdAt }: RunRecord): FollowedRun {
    return new FollowedRun(this.runner, runId, createdAt)
  }

  private follow(record: RunRecord): FollowedRun {
    const { runId, createdAt } = record
    let run = this.followed.get(runId)
    if (run?.createdAt !== createdAt) {
      run?.stop()
      run = this.startFollowing(record)
    }
    this.followed.delete(runId)
    const atRest = [...this.followed].filter(([, { isWatching }]) => !isWatching)
    for (const [id, old] of atRest.slice(0, -MAX_KEPT_RUNS)) {
      old.stop()
      this.followed.delete(id)
    }
    this.followed.set(runId, run)
    return run
  }
}

function rowOf({ runId, flowName, status, createdAt, forkedFrom }: RunSummary, isActive: boolean): RunRow {
  const shown: RunStatus = status === 'running' && !isActive ? 'interrupted' : status
  return { runId, flowName, status: shown, startedAt: createdAt, forkedFrom }
}
