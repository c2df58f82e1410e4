import { didYouMean } from '@packflow/base'
import type { DataFlowFinding } from '../data-flow-finding'
import { routeTo, type WiredNode, type Wiring } from '../graph/resolve-wiring'
import { createFinding } from './create-finding'

/** Finds nodes that nothing leads to, and declared actions that lead nowhere. */
export function findLooseEnds(wiring: Wiring): DataFlowFinding[] {
  return [...wiring.values()].flatMap((wired) => [...findUnreachable(wired, wiring), ...findUnhandled(wired)])
}

function findUnreachable({ node: { inner } }: WiredNode, wiring: Wiring): DataFlowFinding[] {
  if (!inner) return []
  return inner.nodes
    .filter((node) => !wiring.has(node))
    .map(({ id }) => ({
      severity: 'warning',
      kind: 'unreachable',
      nodeId: id,
      key: undefined,
      route: [],
      issue:
        `Node "${id}" never runs: no route leads to it from "${inner.entry.id}". ` +
        'Add an edge to it, on an action that its source can take, or remove it.',
    }))
}

function findUnhandled(wired: WiredNode): DataFlowFinding[] {
  const { id, edges } = wired.node
  // A node with no edge, or only one for errors, is plainly meant to end its branch.
  const handled = edges.map(({ action }) => action).filter((action) => action !== 'error')
  if (handled.length === 0) return []
  return wired.exits
    .filter(({ fate }) => fate === 'dropped')
    .map(({ action }) =>
      createFinding({ severity: 'warning', kind: 'unhandled-action', nodeId: id, key: undefined }, () => ({
        route: routeTo(wired),
        issue:
          `Node "${id}" can take the action "${action}", which has no edge, so the branch ends there. ` +
          `To go on, add one with .on("${action}", nextNode).${didYouMean(action, handled)}`,
      })),
    )
}
