import type { FlowJson, GraphGroup, GraphLink, GraphNode } from '@packflow/viz'
import { ROOT_STEP, type StepRow, type StepStatus } from '../../src/protocol'

/** More than this cannot be read, and is slow to lay out. */
const MAX_MEMBERS = 120
/** A node shows the status of its visit that comes latest in this list. */
const URGENCY: StepStatus[] = ['completed', 'aborted', 'waiting', 'running', 'failed']

export type Member = GraphNode | GraphGroup

export interface Visits {
  count: number
  /** The first of the visits whose status is the most urgent. */
  step: StepRow
}

/** A flow with the route that one run took through it. */
export interface RouteGraph {
  /** Each group comes before what it holds. */
  members: Map<string, Member>
  links: Map<string, GraphLink>
  entry: string | undefined
  visits: Map<string, Visits>
  /** How often each link was taken, by its key. */
  crossings: Map<string, number>
}

export function keyOf({ source, action, target }: Omit<GraphLink, 'kind'>): string {
  return JSON.stringify([source, action, target])
}

/** Adds any node or edge that the run used and `flow` lacks. With no `flow`, the graph is only the route taken. */
export function routeGraph(flow: FlowJson | undefined, steps: readonly StepRow[]): RouteGraph {
  const members = new Map(
    [...(flow?.groups ?? []), ...(flow?.nodes ?? [])].map((member) => [member.id, member]),
  )
  const links = new Map(
    [...(flow?.links ?? []), ...(flow?.groupLinks ?? [])].map((link) => [keyOf(link), link]),
  )
  const graph: RouteGraph = {
    members,
    links,
    entry: flow?.flow.entry,
    visits: new Map(),
    crossings: new Map(),
  }
  const nodeIds = new Map<string | undefined, string>()
  for (const step of steps) {
    // The outermost flow is no member of its own graph. A node that runs alone is the whole of it.
    if (step.id === ROOT_STEP && (flow || steps.length > 1)) continue
    if (!members.has(step.nodeId)) addMember(graph, step, nodeIds.get(step.parentId))
    nodeIds.set(step.id, step.nodeId)
    if (step.via) addCrossing(graph, { source: step.via.from, action: step.via.action, target: step.nodeId })
    addVisit(graph, step)
  }
  return graph
}

function addMember(graph: RouteGraph, { nodeId: id, type }: StepRow, parentId: string | undefined): void {
  const parent = graph.members.get(parentId ?? '')
  if (parent && !('entry' in parent)) graph.members.set(parent.id, { ...parent, kind: 'flow', entry: id })
  const name = parent ? id.slice(parent.id.length + 1) : id
  graph.members.set(id, { id, name, type, kind: 'node', ...(parent && { parent: parent.id }) })
  graph.entry ??= id
}

function addCrossing({ members, links, crossings }: RouteGraph, link: Omit<GraphLink, 'kind'>): void {
  const key = keyOf(link)
  crossings.set(key, (crossings.get(key) ?? 0) + 1)
  const source = members.get(link.source)
  if (links.has(key) || !source || source.parent !== members.get(link.target)?.parent) return
  links.set(key, {
    ...link,
    kind: link.action === '$join' ? 'join' : link.action === 'error' ? 'error' : 'action',
  })
}

function addVisit({ visits }: RouteGraph, step: StepRow): void {
  const known = visits.get(step.nodeId) ?? { count: 0, step }
  known.count++
  if (URGENCY.indexOf(step.status) > URGENCY.indexOf(known.step.status)) known.step = step
  visits.set(step.nodeId, known)
}

/**
 * The part of the graph to draw. A folded sub-flow is one node, and a very large graph is cut to the part
 * around `focusId`. `total` counts the members before that cut.
 */
export function drawnGraph(
  { members, links, entry = '' }: RouteGraph,
  folded: ReadonlySet<string>,
  focusId: string | undefined,
): { json: FlowJson; total: number } {
  const around = ({ parent }: Member): Member[] => {
    const group = members.get(parent ?? '')
    return group ? [...around(group), group] : []
  }
  const open = [...members.values()].filter((member) => !around(member).some(({ id }) => folded.has(id)))
  const focus = open.findIndex(({ id }) => id === focusId)
  // The window moves in strides, so that most clicks leave the picture as it is.
  const stride = MAX_MEMBERS / 3
  const start = Math.max(0, Math.min((Math.floor(focus / stride) - 1) * stride, open.length - MAX_MEMBERS))
  const kept = new Set(
    open.slice(start, start + MAX_MEMBERS).flatMap((member) => [...around(member), member]),
  )
  const ids = new Set(Array.from(kept, ({ id }) => id))
  const parents = new Set(Array.from(kept, ({ parent }) => parent))
  const json: FlowJson = {
    version: 1,
    flow: { id: '', name: '', type: 'Flow', kind: 'flow', entry },
    groups: [...kept].filter(({ id }) => parents.has(id)) as GraphGroup[],
    nodes: [...kept].filter(({ id }) => !parents.has(id)) as GraphNode[],
    links: [...links.values()].filter(({ source, target }) => ids.has(source) && ids.has(target)),
    groupLinks: [],
  }
  return { json, total: open.length }
}
