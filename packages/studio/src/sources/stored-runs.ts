import {
  type BudgetQuestion,
  Runner,
  type RunRecord,
  type RunStore,
  type RunSummary,
} from '@packflow/durable'
import { isBudgetQuestion, readGraph, readInput } from '@packflow/durable/internal'
import type {
  ActionRequest,
  InputEdits,
  InputField,
  Question,
  RunList,
  RunRow,
  RunStatus,
  RunTotals,
} from '../protocol'
import { type KnownFlow, type KnownFlows, nodeIdsOf, planOfKnown } from '../runs/known-flows'
import type { StudioOptions } from '../studio-options'
import { FollowedRun, stampOf } from './followed-run'
import { actionsFor, RunActions } from './run-actions'
import { fieldsOf } from './run-input'
import {
  fitsSearch,
  type OpenRun,
  type RunQuery,
  type RunSource,
  readOnlyError,
  runNotFoundError,
} from './run-source'

/** How many runs that are not running stay cached. */
const MAX_KEPT_RUNS = 6
/** How long one list may spend on reading runs for their totals. Later lists read the rest. */
const LIST_BUDGET_MS = 150
/** How many of the latest runs a search looks through. */
const MAX_SEARCHED_RUNS = 2000

/** The runs of a durable store, which any process may be writing. */
export class StoredRuns implements RunSource {
  private readonly runner: Runner
  private readonly actions: RunActions
  /** The least recently used first. */
  private readonly followed = new Map<string, FollowedRun>()
  private readonly flowNames = new Set<string>()
  private readonly totals = new Map<string, { stamp: string; totals: RunTotals | undefined }>()

  constructor(
    private readonly store: RunStore,
    private readonly flows: KnownFlows,
    options: StudioOptions,
  ) {
    this.runner = new Runner({ store })
    this.actions = new RunActions(store, this.runner, options)
  }

  async list({ limit, status, flowName, search }: RunQuery): Promise<RunList> {
    const { flows } = this
    await flows.refresh()
    const filter = { ...(status && { status }), ...(flowName && { flowName }) }
    // The first list looks further back, to learn the names of the flows.
    const isWide = search || this.flowNames.size === 0
    const latest = await this.runner.list({
      ...filter,
      limit: isWide ? Math.max(MAX_SEARCHED_RUNS, limit + 1) : limit + 1,
    })
    for (const summary of latest) this.flowNames.add(summary.flowName)
    const summaries = latest.filter((run) => fitsSearch(search, run.runId, run.flowName, run.error?.message))
    const isCut = search && latest.length >= MAX_SEARCHED_RUNS && summaries.length <= limit
    const warning =
      flows.problem ??
      (isCut
        ? `Only the latest ${latest.length} runs were searched. Pick a flow or a status to look further back.`
        : undefined)
    const deadline = performance.now() + LIST_BUDGET_MS
    const runs: RunRow[] = []
    for (const summary of summaries.slice(0, limit)) {
      const totals = await this.totalsOf(summary.runId, performance.now() < deadline)
      runs.push({ ...rowOf(summary, summary.isActive), totals })
    }
    return {
      source: { kind: 'store', label: 'Stored runs', warning },
      runs,
      hasMore: summaries.length > limit,
      flowNames: [...this.flowNames].sort(),
      startable: flows.names,
      reloadedAt: flows.reloadedAt,
    }
  }

  async open(runId: string): Promise<OpenRun> {
    const record = await this.recordOf(runId)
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
    for (const { id, nodeId, question, problem, topic, deadlineAt } of summary.pending) {
      const shown = log.steps.get(id)?.values.prep ?? (await redact(question))
      questions.push({
        id,
        nodeId,
        question: shown,
        problem: await redact(problem),
        topic,
        deadlineAt,
        budget: budgetOf(id, question),
      })
    }
    const known = this.flows.find(
      row.flowName,
      Array.from(log.steps.values(), ({ nodeId }) => nodeId),
    )
    const topics = known ? planOfKnown(known).nodes.flatMap(({ wait }) => wait?.topic ?? []) : []
    return {
      row,
      log,
      error: log.error ?? (await redact(summary.error?.message)),
      questions,
      actions: hasCode ? actionsFor(row) : [],
      topics: [...new Set(topics)],
      unread: summary.unread ?? [],
      notice: this.actions.problemOf(runId) ?? this.noticeFor(row, log.seq > 0, hasCode),
      readFlow: () => readGraph(this.store, runId),
      readHistory: () => run.readHistory(record),
      readCalls: () => run.readCalls(record, summary),
    }
  }

  async act(runId: string, request: ActionRequest): Promise<string> {
    const record = await this.recordOf(runId)
    // Cancelling runs no flow code, so it must work even while that code fails to load.
    if (request.action !== 'cancel') await this.flows.refreshOrThrow()
    return this.actions.perform(await this.flowOf(record.flowName, runId), record, request)
  }

  async inputFields(of: { flowName: string } | { runId: string }): Promise<InputField[]> {
    await this.flows.refresh()
    if ('flowName' in of) return fieldsOf(await this.flowOf(of.flowName))
    const record = await this.recordOf(of.runId)
    const { flowName, runId } = record
    const redactor = await this.follow(record).readRedactor(record)
    return fieldsOf(await this.flowOf(flowName, runId), redactor.show(await readInput(this.store, runId)))
  }

  async start(flowName: string, input: InputEdits): Promise<string> {
    await this.flows.refreshOrThrow()
    return this.actions.start(await this.flowOf(flowName), flowName, input)
  }

  async close(): Promise<void> {
    for (const run of this.followed.values()) run.stop()
    await this.runner.stop({ now: true })
  }

  private async recordOf(runId: string): Promise<RunRecord> {
    const record = await this.store.get(runId)
    if (!record) throw runNotFoundError(runId)
    return record
  }

  private async flowOf(flowName: string, runId?: string): Promise<KnownFlow> {
    const graph = runId === undefined ? undefined : await readGraph(this.store, runId)
    const known = this.flows.find(flowName, graph ? nodeIdsOf(graph) : [])
    if (!known) throw readOnlyError()
    return known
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
    // Listing runs must not evict the runs that the user has open.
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

function budgetOf(id: string, question: unknown): Question['budget'] {
  if (!isBudgetQuestion(id)) return undefined
  const { limit, budget } = question as BudgetQuestion
  return { limit, amount: budget[limit] ?? 0 }
}

function rowOf(summary: RunSummary, isActive: boolean): RunRow {
  const { runId, flowName, status, createdAt, forkedFrom, wakeAt, reuse, usage } = summary
  const shown: RunStatus = status === 'running' && !isActive ? 'interrupted' : status
  return { runId, flowName, status: shown, startedAt: createdAt, forkedFrom, wakeAt, reuse, usage }
}
