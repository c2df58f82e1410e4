import type { DataContract } from '../../contract/data-contract'
import { type FlowGraph, type GraphEdge, type GraphNode, isFailure } from './flow-graph'
import { groupBy } from './group-by'
import { reach } from './reach'

/** A node that a run can reach, with the engine's routing rules applied to it. */
export interface WiredNode {
  readonly node: GraphNode
  /** The flow around it. The root has none. */
  readonly parent?: WiredNode
  /** The node before it on a shortest route. */
  readonly previous?: WiredNode
  /**
   * Whether every route to this node is inside a join. If so, an action with no edge only ends the branch.
   */
  readonly isUnderJoin: boolean
  exits: Exit[]
}

/** One way in which a visit can end. */
export interface Exit {
  readonly action: string
  /** All of these run. */
  readonly edges: readonly GraphEdge[]
  /** What becomes of a declared action that has no edge here. */
  readonly fate?: Fate
  /** Set if the action starts any number of branches, each with these local keys. */
  readonly fork?: DataContract
  /**
   * Set on a flow's exit if its inner nodes raise the action. It is `forked` if they always pass their local
   * store along.
   */
  readonly raised?: 'plain' | 'forked'
}

type Fate = 'escapes' | 'absorbed' | 'dropped'

/** Every reachable node: the root first, then nearest first within each flow. */
export type Wiring = ReadonlyMap<GraphNode, WiredNode>

export function resolveWiring(root: GraphNode): Wiring {
  const wiring = new Map<GraphNode, WiredNode>()

  function wire(wired: WiredNode): void {
    const { inner } = wired.node
    wiring.set(wired.node, wired)
    const innerExits = inner ? wireFlow(inner, wired).flatMap(({ exits }) => exits) : []
    wired.exits = listExits(wired, innerExits)
  }

  function wireFlow(flow: FlowGraph, parent: WiredNode): WiredNode[] {
    const outsideJoins =
      flow.nodes.some(({ join }) => join) &&
      reach([flow.entry], ({ join, edges }) => (join ? [join] : edges.map(({ to }) => to)))
    const members: WiredNode[] = []
    // A loop reaches some node twice.
    let hasMerge = false
    const add = (node: GraphNode | undefined, previous: WiredNode) => {
      if (!node) return
      if (wiring.has(node)) {
        hasMerge = true
        return
      }
      const isUnderJoin = node.join !== undefined || (outsideJoins && !outsideJoins.has(node))
      const member = { node, parent, previous, isUnderJoin, exits: [] }
      members.push(member)
      wire(member)
    }
    add(flow.entry, parent)
    for (const member of members) {
      for (const { edges } of member.exits) for (const { to } of edges) add(to, member)
      add(member.node.join, member)
    }
    if (hasMerge) letLoopsEnd(members)
    return members
  }

  wire({ node: root, isUnderJoin: false, exits: [] })
  return wiring
}

function listExits(wired: WiredNode, innerExits: Exit[]): Exit[] {
  const { node } = wired
  const edges = groupBy(node.edges, ({ action }) => action)
  const escaping = innerExits.filter(({ action, fate }) => fate === 'escapes' && action !== 'default')
  const raised = groupBy(escaping, ({ action }) => action)

  const actions = new Set([...(node.actions ?? edges.keys()), ...raised.keys()])
  if (!node.actions?.length && node.edges.every(({ action }) => isFailure(node, action)))
    actions.add('default')
  for (const action of edges.keys()) if (isFailure(node, action)) actions.add(action)
  // A node that declares no actions is assumed to reach its `complete` edge by `default`.
  if (!node.actions && edges.has('complete') && !edges.has('default')) {
    actions.add('default')
    if (!raised.has('complete')) actions.delete('complete')
  }

  return [...actions].map((action) => {
    const own = edges.get(action) ?? (action === 'default' ? edges.get('complete') : undefined)
    const sources = raised.get(action)
    const isForked = sources?.every(({ fork }) => fork)
    const declaredFork = node.forks && Object.hasOwn(node.forks, action) ? node.forks[action] : undefined
    return {
      action,
      edges: own ?? [],
      fate: !own && (node.actions || sources) ? fateOf(action, wired) : undefined,
      fork: declaredFork ?? (isForked ? {} : undefined),
      raised: sources && (isForked ? 'forked' : 'plain'),
    }
  })
}

function fateOf(action: string, { isUnderJoin, parent }: WiredNode): Fate {
  if (isUnderJoin) return 'absorbed'
  if (!parent?.parent) return 'dropped'
  const takes = (edge: GraphEdge) =>
    edge.action === action || (action === 'default' && edge.action === 'complete')
  return parent.node.edges.some(takes) ? 'escapes' : fateOf(action, parent)
}

/**
 * A loop often ends with an action that has no edge and is not declared. By its edges alone, such a loop
 * never ends, so nothing after it would be checked. This gives the loop's deepest node an exit. By that node
 * the most keys have been written, so the guess causes no false alarm.
 */
function letLoopsEnd(members: WiredNode[]): void {
  const links = members.flatMap(({ node, exits }) => {
    const onward = exits
      .filter(({ action }) => action !== 'error')
      .flatMap(({ edges }) => (edges.length > 0 ? edges.map(({ to }) => to) : [undefined]))
    return (node.join ? [node.join] : onward).map((to) => ({ from: node, to }))
  })
  const linksTo = groupBy(links, ({ to }) => to)
  const ending = new Set<GraphNode>()
  const markEnding = (ends: GraphNode[]) => {
    for (const node of ends) {
      if (ending.has(node)) continue
      ending.add(node)
      for (const { from } of linksTo.get(node) ?? []) ends.push(from)
    }
  }
  markEnding(linksTo.get(undefined)?.map(({ from }) => from) ?? [])
  for (const { node, exits } of members.toReversed()) {
    if (ending.has(node) || node.actions || node.join) continue
    exits.push({ action: 'default', edges: [] })
    markEnding([node])
  }
}

/** The ids on a shortest route to a node, which comes last. The root is on no route. */
export function routeTo(wired: WiredNode): string[] {
  const ids: string[] = []
  for (let at = wired; at.previous; at = at.previous) ids.push(at.node.id)
  return ids.reverse()
}
