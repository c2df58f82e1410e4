import { didYouMean } from '@packflow/base'
import { readAnswerShape } from '../../shape/read-shape'
import type { DataFlowFinding } from '../data-flow-finding'
import { isFailure } from '../graph/flow-graph'
import { routeTo, type WiredNode, type Wiring } from '../graph/resolve-wiring'
import { createFinding } from './create-finding'

/** Finds nodes that nothing leads to, declared actions that lead nowhere, and edges that no answer takes. */
export function findLooseEnds(wiring: Wiring): DataFlowFinding[] {
  return [...wiring.values()].flatMap((wired) => [
    ...findUnreachable(wired, wiring),
    ...findUnhandled(wired),
    ...findUnanswerable(wired),
  ])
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

function findUnanswerable(wired: WiredNode): DataFlowFinding[] {
  const { id, edges, routingAnswer } = wired.node
  const texts = (routingAnswer && readAnswerShape(routingAnswer))?.filter(({ type }) => type === 'string')
  if (!texts?.every(({ literal }) => literal !== undefined)) return []
  const answers = texts.map(({ literal = '' }) => literal.slice(1, -1))
  const actions = new Set(edges.filter(({ matches }) => !matches).map(({ action }) => action))
  return [...actions]
    .filter(
      (action) => !isFailure(wired.node, action) && !['default', 'complete', ...answers].includes(action),
    )
    .map((action) =>
      createFinding({ severity: 'warning', kind: 'unreachable-edge', nodeId: id, key: undefined }, () => ({
        route: routeTo(wired),
        issue:
          `Node "${id}" has an edge for "${action}", but its schema allows ` +
          (answers.length > 0 ? `only the answers "${answers.join('", "')}"` : 'no answer that is text') +
          `, so the edge is never taken.${didYouMean(action, answers) || ' Change the schema, or return the action from a post of your own.'}`,
      })),
    )
}
