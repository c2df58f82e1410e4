import { getOwn, setOwn } from '@packflow/base/internal'

/** A visit, and everything that followed from it. */
export interface ExecutionTree {
  /** The visit's number in the run, from 0. */
  order: number
  /** `outer/inner` in a sub-flow. */
  id: string
  /** The node's class name. */
  type: string
  /** The branches by action, in trigger order, with a join under `$join`. Null when it began none. */
  triggered: Record<string, ExecutionTree[]> | null
  /** A sub-flow's own tree. That of a batch flow is the flow itself, with one branch per item under `$items`. */
  inner?: ExecutionTree
}

export const ITEMS = '$items'

/** Stands for an action where a branch is the first of a flow's graph. */
export const INNER = ''

// These functions avoid literals that have content. V8 tracks such a literal, and after one long run it would
// allocate every later tree in its old space, which triples the cost of a step.

export function createTree(order: number, { id, type }: Pick<ExecutionTree, 'id' | 'type'>): ExecutionTree {
  const tree = {} as ExecutionTree
  tree.order = order
  tree.id = id
  tree.type = type
  tree.triggered = null
  return tree
}

export function attach(parent: ExecutionTree, action: string, child: ExecutionTree): void {
  if (action === INNER) {
    parent.inner = child
    return
  }
  const siblings = parent.triggered && getOwn(parent.triggered, action)
  parent.triggered ??= {}
  if (siblings) siblings.push(child)
  // The literal key spares the most common step a lookup by name.
  else if (action === 'default') parent.triggered.default = listOf(child)
  else setOwn(parent.triggered, action, listOf(child))
}

function listOf(...trees: ExecutionTree[]): ExecutionTree[] {
  return trees
}
