import { describeType, isObject } from '@packflow/base'
import { type ExecutionTree, PackflowError } from '@packflow/core'

/** The action under which a batch flow's tree lists its items. */
const ITEMS = '$items'

/** All the visits of one node. */
export interface Tally {
  readonly id: string
  readonly type: string
  isEntry: boolean
  visits: number
  /** Set on a batch flow: its passes, over all visits. */
  items?: number
  /** Set on a sub-flow. */
  inner?: Route
}

/** What ran directly in one flow, in the order of a depth-first walk. */
export class Route {
  readonly tallies = new Map<string, Tally>()
  readonly moves = new Map<string, { source: string; action: string; target: string; count: number }>()

  countVisit({ id, type }: ExecutionTree): Tally {
    const tally = this.tallies.get(id) ?? { id, type, isEntry: false, visits: 0 }
    this.tallies.set(id, tally)
    tally.visits++
    return tally
  }

  countMove(source: string, action: string, target: string): void {
    const key = JSON.stringify([source, action, target])
    const move = this.moves.get(key) ?? { source, action, target, count: 0 }
    this.moves.set(key, move)
    move.count++
  }
}

interface Pending {
  readonly visit: ExecutionTree
  readonly route: Route
  readonly from?: { id: string; action: string }
}

/** Merges the visits of each node. It keeps its own stack, since a tree is as deep as its run is long. */
export function foldTree(tree: ExecutionTree): Route {
  assertVisit(tree)
  const top = new Route()
  // The tree of a batch flow that runs alone has the shape that its `inner` would have inside another flow.
  const first = tree.triggered?.[ITEMS] ? { ...tree, triggered: null, inner: tree } : tree
  const pending: Pending[] = [{ visit: first, route: top }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { visit, route, from } = next
    assertVisit(visit)
    const tally = route.countVisit(visit)
    if (from) route.countMove(from.id, from.action, visit.id)
    else tally.isEntry = true

    for (const [action, branches] of Object.entries(visit.triggered ?? {}).reverse()) {
      for (const branch of branches.toReversed())
        pending.push({ visit: branch, route, from: { id: visit.id, action } })
    }
    const { inner } = visit
    if (!inner) continue
    const isBatch = inner.order === visit.order
    const passes = isBatch ? (inner.triggered?.[ITEMS] ?? []) : [inner]
    if (isBatch) tally.items = (tally.items ?? 0) + passes.length
    for (const pass of passes.toReversed()) {
      tally.inner ??= new Route()
      pending.push({ visit: pass, route: tally.inner })
    }
  }
  return top
}

function assertVisit(value: unknown): void {
  const { id, type, triggered } = (isObject(value) ? value : {}) as Partial<ExecutionTree>
  const hasBranches =
    triggered === null || (isObject(triggered) && Object.values(triggered).every(Array.isArray))
  if (typeof id === 'string' && typeof type === 'string' && hasBranches) return
  const fix = value === undefined ? 'A run with { tree: false } returns none.' : 'Pass await flow.run(…).'
  throw new PackflowError(
    'INVALID_TREE',
    `treeToMermaid takes an execution tree, but found ${describeType(value)} where a visit belongs. ${fix}`,
  )
}
