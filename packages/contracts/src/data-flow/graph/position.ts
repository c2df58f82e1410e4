import type { GraphNode } from './flow-graph'
import { reach } from './reach'

/** Where one branch of a run stands. */
export interface Position {
  readonly node: GraphNode
  /**
   * `before`: the visit has not started. `inside`: it has passed its input check. `joining`: it has ended,
   * and waits for its join.
   */
  readonly state: 'before' | 'inside' | 'joining'
  readonly locals: Readonly<Record<string, unknown>>
  /** The contents of the flow's global store, if it has its own. The outermost flow always does. */
  readonly globals?: Readonly<Record<string, unknown>> | undefined
  /** The unfinished branches inside its flow, or before its join, in order. Undefined if its flow has begun none. */
  readonly branches?: readonly Position[] | undefined
  /** On a batch flow: whether it has items that it has not begun, if that is known. */
  readonly hasMoreItems?: boolean | undefined
}

export function positionsWithin(root: Position): Set<Position> {
  return reach([root], ({ branches = [] }) => branches)
}

/** The nodes that the branch may visit first. */
export function nextNodes({ node, state, branches }: Position): (GraphNode | undefined)[] {
  if (state === 'before') return [node]
  if (state === 'joining') return [node.join]
  return [
    node.join,
    !branches || node.batch ? node.inner?.entry : undefined,
    ...node.edges.map(({ to }) => to),
  ]
}

/** The nodes that the run may still visit. */
export function nodesAhead(root: Position): Set<GraphNode> {
  const first = [...positionsWithin(root)].flatMap((position) =>
    nextNodes(position).filter((node) => node !== undefined),
  )
  return reach(first, (node) => nextNodes({ node, state: 'inside', locals: {} }))
}
