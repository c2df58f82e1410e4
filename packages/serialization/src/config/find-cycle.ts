import type { EdgeConfig } from './flow-config'

type Link = Pick<EdgeConfig, 'from' | 'to'>

/** One cycle, if there is any: its ids, with the first again at the end, and the edge that closes it. */
export function findCycle<Edge extends Link>(
  edges: readonly Edge[],
): { ids: string[]; edge: Edge } | undefined {
  // Edges are usually listed in the order in which they run. If none leads to the source of an earlier edge,
  // there is no cycle.
  const left = new Set<string>()
  if (edges.every(({ from, to }) => !left.add(from).has(to))) return undefined

  const unexplored = new Map<string, Edge[]>(edges.map(({ from }) => [from, []]))
  for (const edge of edges.toReversed()) unexplored.get(edge.from)?.push(edge)
  for (const [start, onward] of unexplored) {
    if (onward.length === 0) continue
    const route = [start]
    const onRoute = new Set(route)
    for (let id = route.at(-1); id !== undefined; id = route.at(-1)) {
      const edge = unexplored.get(id)?.pop()
      if (!edge) {
        onRoute.delete(route.pop() as string)
        continue
      }
      if (onRoute.has(edge.to)) return { ids: [...route.slice(route.indexOf(edge.to)), edge.to], edge }
      route.push(edge.to)
      onRoute.add(edge.to)
    }
  }
  return undefined
}
