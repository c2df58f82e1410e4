import { type PlanNode, successorsOf } from './plan'

/**
 * Gives each node that is on a loop, or between two loops, a slot in which branches count its visits. No path
 * visits any other node twice, so those need no count.
 */
export function assignLoopSlots(nodes: readonly PlanNode[]): void {
  // A shortcut for most flows without a loop: no edge leads to a node that was discovered earlier.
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

/** Repeatedly removes each node that no remaining node leads to. */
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
