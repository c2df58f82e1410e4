import type { LocalStore } from '@packflow/backpack/internal'
import { didYouMean } from '@packflow/base'
import { JOIN } from '../definition/edge'
import type { PlanEdge, PlanNode } from '../plan/plan'
import type { Branch, OpenJoin, Outcome } from './branch'
import { formatStepId } from './branch-key'
import { startMappings } from './mappings'
import { Place } from './place'
import { IMPLICIT_DEFAULT, type Trigger } from './trigger'
import type { Visit } from './visit'

/** One way out of a visit: along an edge, or with none out of the flow. */
interface Departure {
  readonly trigger: Trigger
  readonly edge: PlanEdge | undefined
}

/**
 * Follows the actions that a visit has triggered. Returns whether the visit's own branch goes on. New branches
 * are queued.
 */
export function route(visit: Visit): boolean {
  const { plan, triggers } = visit
  const only = triggers ? triggers.length === 1 && triggers[0] : IMPLICIT_DEFAULT
  if (only && !plan.join) {
    const edges = only === IMPLICIT_DEFAULT ? plan.defaultRoute : plan.routes.get(only.action)
    if (edges?.length === 1) return handOn(visit, only, edges[0] as PlanEdge)
    // Nearly every branch ends here. A node with no edges is meant to end its branch, so it gets no warning.
    if (only === IMPLICIT_DEFAULT && plan.edges.length === 0) {
      visit.lane.run.driver?.forked?.(visit, [])
      return endBranch(visit, 0)
    }
  }

  const departures = decide(visit)
  if (plan.join) return openJoin(visit, departures)
  const [first] = departures
  if (first?.edge && departures.length === 1) return handOn(visit, first.trigger, first.edge)
  const children = fork(visit, departures, visit.branch.place)
  visit.lane.enqueue(children)
  return endBranch(visit, children.length)
}

function endBranch({ branch, lane }: Visit, childCount: number): false {
  if (branch.join) leaveJoin(branch, branch.join, childCount)
  else if (childCount === 0 && lane.keepsEnds) branch.place.value = branch
  else branch.place.remove()
  return false
}

function decide(visit: Visit): Departure[] {
  const departures: Departure[] = []
  for (const trigger of visit.allTriggers()) {
    const edges = visit.plan.routes.get(trigger.action)
    if (edges) for (const edge of edges) departures.push({ trigger, edge })
    else if (trigger !== IMPLICIT_DEFAULT && hasEdgeOutside(visit, trigger.action))
      departures.push({ trigger, edge: undefined })
    else warnOfDeadEnd(visit, trigger)
  }
  return departures
}

/** Whether an enclosing flow has an edge for the action, with no open join in between to absorb it. */
function hasEdgeOutside(visit: Visit, action: string): boolean {
  for (let inner = visit; !inner.plan.join && !inner.branch.join; ) {
    const flow = inner.lane.owner
    if (!flow || flow.plan.definition.foreignAction) return false
    if (flow.plan.routes.has(action)) return true
    inner = flow
  }
  return false
}

function warnOfDeadEnd(visit: Visit, trigger: Trigger): void {
  const { edges, actions, join, hasDeadline } = visit.plan
  const { action } = trigger
  const isForFailure = (edge: PlanEdge): boolean =>
    edge.action === 'error' || (hasDeadline && edge.action === 'timeout')
  // A node may return no action if a join follows, or if its only edges are for errors and deadlines.
  const isQuietEnd = trigger === IMPLICIT_DEFAULT && (join !== undefined || edges.every(isForFailure))
  if (edges.length === 0 || isQuietEnd || actions?.includes(action)) return
  const known = [...new Set(edges.map((edge) => edge.action))]
  const hint = didYouMean(action, known) || ' If that is meant, list the action in `static actions`.'
  visit.warn(
    'UNHANDLED_ACTION',
    `took the action "${action}", which has no edge (it has ${known.join(', ')}), so the branch ends.${hint}`,
  )
}

function handOn(visit: Visit, trigger: Trigger, edge: PlanEdge): true {
  const { branch } = visit
  branch.node = edge.to
  if (trigger !== IMPLICIT_DEFAULT) branch.local = withPayload(visit, trigger, trigger.local ?? branch.local)
  depart(visit, branch, trigger.action, edge)
  visit.lane.run.driver?.moved?.(visit)
  return true
}

/**
 * Makes a branch for each departure that has an edge, and an exit for each other one. All go before `place` in
 * the list.
 */
function fork(visit: Visit, departures: readonly Departure[], place: Place<Outcome>): Branch[] {
  const children: Branch[] = []
  let sealed: LocalStore | undefined
  const storeFor = (trigger: Trigger): LocalStore => {
    const source = trigger.local ?? visit.branch.local
    if (source !== sealed) {
      visit.view.access.refreshLocals(source)
      source.seal()
      sealed = source
    }
    return withPayload(visit, trigger, source.fork())
  }
  const outcomes = departures.map(({ trigger, edge }): Outcome => {
    const ownPlace = place.insertBefore()
    if (!edge) {
      const { action, data, local } = trigger
      ownPlace.value = data || local ? { action, local: storeFor(trigger) } : trigger
      return ownPlace.value
    }
    const child = visit.branch.fork(children.length, edge.to, storeFor(trigger), ownPlace)
    depart(visit, child, trigger.action, edge)
    children.push(child)
    return child
  })
  visit.lane.run.driver?.forked?.(visit, outcomes)
  return children
}

function withPayload(visit: Visit, { data, error }: Trigger, local: LocalStore): LocalStore {
  const { access } = visit.view
  if (error) {
    local.set('error', error)
    access.traceLocal(local, 'error')
  }
  if (!data) return local
  local.inherit(data)
  if (visit.observer) for (const key of Object.keys(data)) access.traceLocal(local, key)
  return local
}

function depart(visit: Visit, branch: Branch, action: string, edge: PlanEdge | undefined): void {
  branch.parentTree = visit.tree
  branch.action = action
  visit.observer?.notice('edge_taken', {
    from: visit.plan.id,
    to: branch.node.id,
    action: edge?.action ?? action,
    toStepId: formatStepId(branch.key, branch.steps + 1),
  })
  if (edge && edge.mappings.length > 0) startMappings(visit, edge, branch)
}

function openJoin(visit: Visit, departures: readonly Departure[]): boolean {
  const join: OpenJoin = { visit, ends: new Place(), pending: departures.length }
  const children = fork(visit, departures, join.ends)
  for (const child of children) {
    child.join = join
    child.hasPassedJoin = false
  }
  if (children.length > 0) visit.lane.enqueue(children)
  else closeJoin(join)
  return children.length === 0
}

/** A branch under a join has ended, or has been replaced by `childCount` others. */
function leaveJoin(branch: Branch, join: OpenJoin, childCount: number): void {
  if (childCount > 0) branch.place.remove()
  else branch.place.value = branch
  branch.visit = undefined
  join.pending += childCount - 1
  if (join.pending > 0) return
  closeJoin(join)
  join.visit.lane.enqueue([join.visit.branch])
}

function closeJoin({ visit, ends }: OpenJoin): void {
  const { branch } = visit
  const ended = ends.values() as Branch[]
  const hadBranches = branch.local.has('branches')
  const branches = ended.map(({ local, hasPassedJoin }) => {
    const record = local.toRecord()
    // In a loop, each branch has inherited the results of the last pass. If they stayed, each pass would hold
    // all earlier ones.
    if (hadBranches && !hasPassedJoin) delete record.branches
    return record
  })
  branch.local.inherit({ branches })
  const stores = ended.map(({ local }) => local)
  visit.view.access.traceLocal(branch.local, 'branches', stores)
  branch.node = visit.plan.join as PlanNode
  branch.hasPassedJoin = true
  depart(visit, branch, JOIN, undefined)
  visit.lane.run.driver?.joined?.(visit)
}
