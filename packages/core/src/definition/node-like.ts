import { describeType, isObject, PackflowError } from '@packflow/base'
import type { Definition } from './definition'

// Registered symbols, so that a node made with another installed copy of this package runs too.
export const DEFINITION = Symbol.for('packflow.node.definition')
/** The key under which the `this` of a visit, an item or an attempt holds its `Work`. */
export const WORK = Symbol.for('packflow.node.work')
/** The method by which each kind of node does its exec phase. */
export const EXECUTE = Symbol.for('packflow.node.execute')

/** Any node or flow, whether it is native or from the PocketFlow layer. */
export interface Runnable {
  readonly [DEFINITION]: Definition
}

/**
 * The members of a node that the planner and the engine use. The public classes are built on top of those
 * two.
 */
export interface NodeLike extends Runnable {
  readonly [WORK]?: { readonly visit: { readonly plan: { node: NodeLike; definition: Definition } } }
  [EXECUTE](visit: object, prepResult: unknown): unknown
  prep(memory: object): unknown
  post(memory: object, prepResult: unknown, execResult: unknown): unknown
}

export function isNodeLike(value: unknown): value is NodeLike {
  return isObject(value) && EXECUTE in value
}

/** `role` says what the value was given as, such as `The target of an edge`. */
export function assertNode(value: unknown, role: string): asserts value is NodeLike {
  if (isNodeLike(value)) return
  let fix = Array.isArray(value) ? ' Join the nodes with a.next(b), and pass the first.' : ''
  if (typeof value === 'function') fix = ` Pass an instance: new ${value.name}().`
  throw new PackflowError('INVALID_GRAPH', `${role} must be a node, but got ${describeType(value)}.${fix}`)
}

/** Takes a node, or the `this` of one of its visits. */
export function definitionOf(node: NodeLike): Definition {
  return node[WORK]?.visit.plan.definition ?? node[DEFINITION]
}
