import type { SharedStore } from '@packflow/backpack'
import {
  checkOptions,
  describeType,
  isCallback,
  isRecord,
  type OptionRules,
  PackflowError,
} from '@packflow/base'
import { warn } from '@packflow/telemetry/internal'
import { JOIN } from '../definition/edge'
import { definitionOf, isNodeLike, type NodeLike, type Runnable, WORK } from '../definition/node-like'
import { runCall } from '../engine/calls'
import type { CostlyCall } from '../engine/driver'
import type { Work } from '../engine/work'
import { workOf } from './base-node'

// These are functions because a new member of `Node` could collide with a field of a user's subclass.

/** The second argument of `defineNode`'s `exec`, or any object that has its `signal`. */
interface Caller {
  readonly id: string
  readonly signal: AbortSignal
}

const NO_CONTEXT = /* @__PURE__ */ Object.freeze({})

/**
 * The `context` that the run was given, or an empty object. Pass `this`, in any phase.
 *
 * @example
 * ```ts
 * import { getRunContext, Node } from 'packflow'
 *
 * class FindUser extends Node {
 *   override exec() {
 *     return getRunContext<{ users: Map<number, string> }>(this).users.get(7)
 *   }
 * }
 * console.log(await new FindUser().run({}, { context: { users: new Map([[7, 'Ann']]) } })) // Ann
 * ```
 */
export function getRunContext<Context extends object = SharedStore>(node: Runnable): Context {
  const { visit } = workOf(thisOf(node, 'getRunContext'), 'getRunContext(this)')
  return (visit.run.options.context ?? NO_CONTEXT) as Context
}

/**
 * The types of the node and its enclosing flows, innermost first. Pass `this`, in any phase.
 *
 * @example
 * ```ts
 * import { Flow, getNodeCallStack, Node } from 'packflow'
 *
 * class Locate extends Node {
 *   override exec() {
 *     console.log(getNodeCallStack(this)) // [ 'Locate', 'Flow' ]
 *   }
 * }
 * await new Flow(new Locate()).run({})
 * ```
 */
export function getNodeCallStack(node: Runnable): string[] {
  const self = thisOf(node, 'getNodeCallStack')
  const types = [definitionOf(self).type]
  for (let flow = (self[WORK] as Work)?.visit.plan.parent; flow; flow = flow.parent) types.push(flow.type)
  return types
}

/**
 * The actions for which the node has an edge, in the order in which the edges were added.
 *
 * @example
 * ```ts
 * import { getEdgeActions, Node } from 'packflow'
 *
 * const review = new Node().on('publish', new Node()).on('revise', new Node())
 * console.log(getEdgeActions(review)) // [ 'publish', 'revise' ]
 * ```
 */
export function getEdgeActions(node: Runnable): string[] {
  const actions = new Set(definitionOf(thisOf(node, 'getEdgeActions')).edges.map(({ action }) => action))
  actions.delete(JOIN)
  return [...actions]
}

/**
 * Warns on the console and with a `warning` event, once per run for each node and text.
 *
 * @param problem Continues the sentence `Node "id" …`.
 * @example
 * ```ts
 * import { Node, warnFrom } from 'packflow'
 *
 * class Search extends Node {
 *   override exec(query: string) {
 *     if (query.length > 100) warnFrom(this, 'LONG_QUERY', 'searches for only the first 100 characters.')
 *   }
 * }
 * ```
 */
export function warnFrom(node: Runnable | Caller, code: string, problem: string): void {
  const work = findWork(node)
  if (work) work.visit.warn(code, problem)
  else warn(code, `Node "${(node as Caller).id}" ${problem}`, undefined)
}

/**
 * Makes a call that the run counts and limits by its `budget`. A run with `reuse` may take the result from an
 * earlier run instead. Packflow's own model calls go through this function. Use it in `exec` if you call a
 * model with a client of your own.
 *
 * @example
 * ```ts
 * import { makeCall, Node } from 'packflow'
 *
 * declare function embed(request: object): Promise<{ vector: number[]; tokens: number }>
 *
 * class Embed extends Node {
 *   override exec(text: string) {
 *     const request = { model: 'my-embedder', text }
 *     return makeCall(this, {
 *       kind: 'model',
 *       name: request.model,
 *       request,
 *       async perform(spend) {
 *         const { vector, tokens } = await embed(request)
 *         spend({ inputTokens: tokens, outputTokens: 0 })
 *         return vector
 *       },
 *     })
 *   }
 * }
 * ```
 */
export async function makeCall<Result>(node: Runnable | Caller, call: CostlyCall<Result>): Promise<Result> {
  const { kind = null, name = null, request = null, perform = null } = call ?? {}
  checkOptions('makeCall', { ...call, kind, name, request, perform }, CALL_RULES)
  const work = findWork(node)
  return work ? runCall(work, call) : call.perform(() => undefined)
}

const CALL_RULES: OptionRules = {
  kind: [(kind) => kind === 'model' || kind === 'tool', '"model" or "tool"'],
  name: [(name) => typeof name === 'string', 'a string'],
  request: isRecord,
  perform: isCallback,
  isValid: isCallback,
  onReuse: isCallback,
}

function findWork(node: Runnable | Caller): Work | undefined {
  return (isNodeLike(node) ? node[WORK] : Reflect.get(Object((node as Caller)?.signal), WORK)) as
    | Work
    | undefined
}

function thisOf(node: unknown, caller: string): NodeLike {
  if (isNodeLike(node)) return node
  const message = `${caller} needs the node, but got ${describeType(node)}. In a method of the node, write ${caller}(this).`
  throw new PackflowError('OUTSIDE_VISIT', message)
}
