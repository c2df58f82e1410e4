import { type PlanFlow, type PlanNode, successorsOf } from '../plan/plan'

/**
 * Finds the edges of one flow that close a loop. For each node, it gives the successors that are already on
 * the depth-first route from the entry to that node.
 */
export function findLoopEdges({ entry, nodes }: PlanFlow): Map<PlanNode, Set<PlanNode>> {
  const loops = new Map<PlanNode, Set<PlanNode>>()
  const onRoute = new Set<PlanNode>()
  const route: { node: PlanNode; unvisited: PlanNode[] }[] = []

  function enter(node: PlanNode): void {
    const successors = successorsOf(node)
    onRoute.add(node)
    loops.set(node, new Set(successors.filter((successor) => onRoute.has(successor))))
    route.push({ node, unvisited: successors.reverse() })
  }

  for (const start of [entry, ...nodes]) {
    if (!loops.has(start)) enter(start)
    for (let last = route.at(-1); last; last = route.at(-1)) {
      const next = last.unvisited.pop()
      if (next && !loops.has(next)) enter(next)
      if (next) continue
      onRoute.delete(last.node)
      route.pop()
    }
  }
  return loops
}
