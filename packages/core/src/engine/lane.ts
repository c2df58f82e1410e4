import type { SharedStore } from '@packflow/backpack'
import { PackflowError } from '@packflow/base'
import { Queue } from '@packflow/base/internal'
import { annotate, type NodeError, toError } from '../errors/node-error'
import { findRoute, formatRoute } from '../plan/find-route'
import { type PlanFlow, type PlanNode, successorsOf } from '../plan/plan'
import type { Branch } from './branch'
import { type Abortable, type Stop, stopForFailure } from './cancellation'
import { takesTimeoutEdge } from './deadline'
import { attach, createTree, type ExecutionTree } from './execution-tree'
import { explainMisuse } from './explain-misuse'
import { finishMappings } from './mappings'
import { Place } from './place'
import { route } from './route'
import type { Run } from './run'
import { closeScopes, scopeWithin } from './scopes'
import { type SlotOwner, Slots } from './slots'
import { Visit } from './visit'

export type LaneSettings = Pick<PlanFlow, 'parallel' | 'concurrency' | 'maxVisits' | 'handedBack'>

export type OnEnd = (lane: Lane, error: Error | undefined) => void

/** Never added to. */
const NO_BRANCHES: Branch[] = []

/**
 * One pass through a flow's graph. It walks branches until none is left. Waiting branches are kept in a queue,
 * so the call stack does not grow with steps or forks.
 */
export class Lane {
  readonly slots: Slots
  /** The prefix of each global key that its nodes use. It is empty outside isolated flows. */
  readonly scope: string
  /** The branch on which a visit failed the lane. */
  failedBranch: Branch | undefined = undefined
  /** Its entry in the list of work that is aborted along with its flow's visit. */
  place: Place<Abortable> | undefined = undefined
  private stop: Stop | undefined = undefined
  /** Branches that are ready to start: first in, first out if parallel; otherwise depth first. */
  private ready: Queue<Branch> | Branch[] = NO_BRANCHES
  private readonly walking = new Place<Branch>()
  private onEnd: OnEnd | undefined = undefined

  constructor(
    readonly run: Run,
    /** The visit of the flow. Undefined for the lane that holds the root itself. */
    readonly owner: Visit | undefined,
    private readonly settings: LaneSettings,
    outerSlots: SlotOwner | undefined,
    /** The params of all enclosing batches, merged. */
    readonly params: SharedStore | undefined,
  ) {
    const { parallel, concurrency } = settings
    this.scope = owner ? scopeWithin(owner) : run.access.scope
    if (parallel) this.ready = new Queue()
    this.slots = new Slots(parallel ? concurrency : 1, parallel, outerSlots)
    this.slots.starter = this
  }

  /** Whether a branch that ends must stay in its place, because the flow hands back local values. */
  get keepsEnds(): boolean {
    return this.settings.handedBack.length > 0
  }

  /** Calls `onEnd` when every branch has ended, or when the lane has stopped and no `prep` or `post` is running. */
  drain(branches: Branch[], onEnd: OnEnd): void {
    this.onEnd = onEnd
    this.enqueue(branches)
    this.startMore()
  }

  /**
   * Queues branches, which are given in trigger order, and may keep their array. None starts before the next
   * call of `startMore`.
   */
  enqueue(branches: Branch[]): void {
    const { ready } = this
    if (!Array.isArray(ready)) for (const branch of branches) ready.push(branch)
    else if (ready.length === 0) this.ready = branches.length > 1 ? branches.toReversed() : branches
    else for (let at = branches.length - 1; at >= 0; at--) ready.push(branches[at] as Branch)
  }

  abort(stop: Stop): void {
    if (this.stop) return
    this.stop = stop
    this.slots.close()
    for (const place of this.walking.places()) {
      const visit = place.value?.visit
      if (!visit || visit.hasEnded) continue
      visit.abort(stop)
      // An `exec` may ignore its signal, so the lane stops waiting for it. A sub-flow always stops, so the lane
      // waits for that.
      if (visit.phase !== 'exec' || visit.plan.inner) continue
      visit.hasEnded = true
      visit.view.revoked = stop.reason
      visit.observer?.aborted()
      place.remove()
    }
    this.settleIfDone()
  }

  startMore(): void {
    if (this.slots.isStarting) return
    this.slots.isStarting = true
    while (!this.stop && this.readyCount > 0 && this.slots.tryAcquire()) {
      const { ready } = this
      this.walk((Array.isArray(ready) ? ready.pop() : ready.shift()) as Branch)
    }
    this.slots.endStarting()
    this.settleIfDone()
  }

  private get readyCount(): number {
    return Array.isArray(this.ready) ? this.ready.length : this.ready.size
  }

  private settleIfDone(): void {
    const { onEnd, stop } = this
    if (!onEnd || this.walking.first || (!stop && this.readyCount > 0)) return
    this.onEnd = undefined
    onEnd(this, stop?.error)
  }

  /** Never rejects. */
  private async walk(branch: Branch): Promise<void> {
    const place = this.walking.insertBefore(branch)
    try {
      for (let goesOn = true; goesOn; ) {
        const breath = this.run.breathe()
        if (breath) await breath
        if (this.stop) break
        const visit = this.enter(branch)
        try {
          let result = visit.prep()
          if (isThenable(result)) result = await result
          result = visit.exec(result)
          if (isThenable(result)) result = await result
          result = visit.post(result)
          if (isThenable(result)) result = await result
          const checking = visit.finish(result)
          if (checking) await checking
          visit.hasEnded = true
          visit.observer?.completed()
        } catch (thrown) {
          this.recover(visit, explainMisuse(toError(thrown), visit))
        }
        if (this.run.isolatedVisits && visit.plan.inner && !this.stop) closeScopes(this.run, visit)
        goesOn = !this.stop && route(visit)
      }
    } catch (thrown) {
      // An error between two visits has no visit to report it. A sub-flow's own visit reports it, but the root
      // flow must be told.
      if (!this.owner?.plan.parent) this.owner?.observer?.failedLate(toError(thrown))
      this.abort(stopForFailure(toError(thrown)))
    }
    place.remove()
    this.slots.release()
    if (this.stop) this.settleIfDone()
  }

  private enter(branch: Branch): Visit {
    const { node, parentTree, transfers } = branch
    const { maxVisits } = this.settings
    if (node.loopSlot >= 0 && branch.count(node.loopSlot) > maxVisits) throw maxVisitsError(node, maxVisits)
    if (transfers) finishMappings(this.run, branch, transfers)
    const order = this.run.visits++
    let tree: ExecutionTree | undefined
    if (this.run.keepsTree) {
      tree = createTree(order, node)
      if (parentTree) attach(parentTree, branch.action, tree)
    }
    const visit = new Visit(this, branch, tree)
    branch.visit = visit
    // A subscriber may have cancelled the run on hearing that this visit starts.
    if (this.stop) visit.abort(this.stop)
    return visit
  }

  /** Ends a visit that threw: along its error edge, or by failing the lane. */
  private recover(visit: Visit, error: NodeError): void {
    const { stop, hasEnded, plan } = visit
    visit.hasEnded = true
    if (stop) {
      visit.suppress(error, stop)
      if (!hasEnded) visit.observer?.aborted()
      return
    }
    if (visit.phase === 'exec' && takesTimeoutEdge(plan, error)) {
      visit.triggers = [{ action: 'timeout' }]
      visit.observer?.completed()
      return
    }
    if (error !== visit.innerFailure) annotate(error, { nodeId: plan.id, phase: visit.phase })
    visit.observer?.failed(error)
    if (plan.routes.has('error')) visit.triggers = [{ action: 'error', error }]
    else {
      this.failedBranch ??= visit.branch
      this.abort(stopForFailure(error))
    }
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

function maxVisitsError(node: PlanNode, maxVisits: number): Error {
  const loop = findRoute(node, successorsOf(node), (reached) => reached === node) ?? []
  const message =
    `Maximum cycle count (${maxVisits}) reached for "${node.id}", in the loop ${formatRoute(loop)}. ` +
    `If it should run longer, raise maxVisits on the flow "${node.parent?.id}".`
  return annotate(new PackflowError('MAX_VISITS_REACHED', message), { nodeId: node.id, phase: 'prep' })
}
