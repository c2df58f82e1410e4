import type { SharedStore } from '@packflow/backpack'
import { describeType, PackflowError } from '@packflow/base'
import { JOIN } from '../definition/edge'
import { definitionOf, isNodeLike, type NodeLike, type Runnable, WORK } from '../definition/node-like'
import type { Work } from '../engine/work'
import { workOf } from './base-node'

// These are functions because a new member of `Node` could collide with a field of a user's subclass.

const NO_CONTEXT = /* @__PURE__ */ Object.freeze({})

/**
 * The `context` that the run was given, or an empty object. Pass `this`, in any phase.
 *
 * @example
 * exec(userId: string) {
 *   return getRunContext<{ db: Database }>(this).db.findUser(userId)
 * }
 */
export function getRunContext<Context extends object = SharedStore>(node: Runnable): Context {
  const { visit } = workOf(thisOf(node, 'getRunContext'), 'getRunContext(this)')
  return (visit.run.options.context ?? NO_CONTEXT) as Context
}

/** The types of the node and its enclosing flows, innermost first. Pass `this`, in any phase. */
export function getNodeCallStack(node: Runnable): string[] {
  const self = thisOf(node, 'getNodeCallStack')
  const types = [definitionOf(self).type]
  for (let flow = (self[WORK] as Work)?.visit.plan.parent; flow; flow = flow.parent) types.push(flow.type)
  return types
}

/** The actions for which the node has an edge, in the order in which the edges were added. */
export function getEdgeActions(node: Runnable): string[] {
  const actions = new Set(definitionOf(thisOf(node, 'getEdgeActions')).edges.map(({ action }) => action))
  actions.delete(JOIN)
  return [...actions]
}

/**
 * Warns on the console and with a `warning` event, once per run for each node and text.
 *
 * @param problem Continues the sentence `Node "id" …`.
 */
export function warnFrom(node: Runnable, code: string, problem: string): void {
  workOf(thisOf(node, 'warnFrom'), 'warnFrom(this)').visit.warn(code, problem)
}

function thisOf(node: unknown, caller: string): NodeLike {
  if (isNodeLike(node)) return node
  const message = `${caller} needs the node, but got ${describeType(node)}. In a method of the node, write ${caller}(this).`
  throw new PackflowError('OUTSIDE_VISIT', message)
}
