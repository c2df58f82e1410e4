import { type PlanNode, successorsOf } from './plan'

/** Gives a slot to each node on or between loops. The rest are visited once on any path, and need no count. */
export function assignLoopSlots(nodes: readonly PlanNode[]): void {
  // In discovery order, the edges of most flows with no loop all lead onward.
  const passed = new Set<PlanNode>()
  if (nodes.every((node) => passed.add(node) && !successorsOf(node).some((next) => passed.has(next)))) return

  const remaining = new Set(nodes)
  peel(remaining, successorsOf)
  const predecessors = new Map(Array.from(remaining, (node) => [node, [] as PlanNode[]]))
  for (const node of remaining) for (const next of successorsOf(node)) predecessors.get(next)?.push(node)
  peel(remaining, (node) => predecessors.get(node) ?? [])
  let slot = 0
  for (const node of remaining) node.loopSlot = slot++
}

/** Removes the nodes that no remaining node leads to, until there are none. */
function peel(remaining: Set<PlanNode>, leadsTo: (node: PlanNode) => PlanNode[]): void {
  const arrivals = new Map<PlanNode, number>()
  for (const node of remaining)
    for (const next of leadsTo(node)) arrivals.set(next, (arrivals.get(next) ?? 0) + 1)
  const loose = [...remaining].filter((node) => !arrivals.has(node))
  for (const node of loose) {
    if (!remaining.delete(node)) continue
    for (const next of leadsTo(node)) {
      const left = (arrivals.get(next) as number) - 1
      arrivals.set(next, left)
      if (left === 0) loose.push(next)
    }
  }
}
