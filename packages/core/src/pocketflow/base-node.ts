import { type AnyRecord, PackflowError } from '@packflow/base'
import { warn } from '@packflow/telemetry/internal'
import { Definition } from '../definition/definition'
import { Graph } from '../definition/graph'
import { DEFINITION, definitionOf, EXECUTE, type NodeLike, WORK } from '../definition/node-like'
import type { RetryOptions } from '../definition/node-options'
import type { Lane } from '../engine/lane'
import type { RunOptions } from '../engine/run-options'
import type { Visit } from '../engine/visit'
import type { Work } from '../engine/work'
import { type AnyNode, addEdge } from '../node/base-node'
import { runNode } from '../run/run-node'

export type Params = Partial<Record<string, unknown>>

/** These actions are special to the engine, but ordinary in PocketFlow. So their edges are renamed. */
const RESERVED_ACTIONS = new Set(['error', 'complete', '$join'])

function engineAction(action: unknown): string {
  if (!action) return 'default'
  const name = String(action)
  return RESERVED_ACTIONS.has(name) ? `"${name}"` : name
}

const paramsByLane = new WeakMap<Lane, Params>()

/**
 * PocketFlow's base class of nodes and flows, which has no retries.
 *
 * The engine uses only its symbol-keyed members. So a subclass may use any name that PocketFlow leaves free,
 * such as `id` or `signal`.
 *
 * @example
 * ```ts
 * import { BaseNode } from '@packflow/core/pocketflow'
 *
 * class Route extends BaseNode<{ isUrgent: boolean }> {
 *   override async post(shared: { isUrgent: boolean }) {
 *     return shared.isUrgent ? 'now' : 'later'
 *   }
 * }
 * console.log(await new Route().run({ isUrgent: true })) // now
 * ```
 */
export class BaseNode<Shared = unknown, NodeParams extends Params = Params> {
  declare readonly [DEFINITION]: Definition
  declare readonly [WORK]?: Work
  private _givenParams = {} as NodeParams

  constructor() {
    define(this, new.target)
  }

  /** Inside a flow, these are the flow's params, overridden by those of the batch item. */
  protected get _params(): NodeParams {
    const visit = this[WORK]?.visit
    const owner = visit?.lane.owner
    if (!owner || this._givenParams !== (visit.plan.node as unknown as this)._givenParams)
      return this._givenParams
    const inherited = (owner.self as unknown as this)._params
    if (!owner.plan.batch) return inherited
    if (!paramsByLane.has(visit.lane)) paramsByLane.set(visit.lane, { ...inherited, ...visit.lane.params })
    return paramsByLane.get(visit.lane) as NodeParams
  }

  protected set _params(params: NodeParams) {
    this._givenParams = params
  }

  async prep(_shared: Shared): Promise<unknown> {
    return undefined
  }

  async exec(_prepResult: unknown): Promise<unknown> {
    return undefined
  }

  async post(_shared: Shared, _prepResult: unknown, _execResult: unknown): Promise<string | undefined> {
    return undefined
  }

  /** Runs this node or flow, following none of its own edges, and returns what its `post` did. */
  async run(shared: Shared, options?: RunOptions): Promise<string | undefined> {
    const { edges, type } = definitionOf(asNode(this))
    if (edges.length > 0)
      warn('SUCCESSORS_NOT_RUN', `"${type}" runs alone, without its successors. Put it in a Flow.`, undefined)
    try {
      return (await runNode(asNode(this), shared ?? {}, { tree: false, ...options })).postResult as
        | string
        | undefined
    } catch (error) {
      throw (error as { code?: string }).code === 'NON_ERROR_THROWN' ? (error as Error).cause : error
    }
  }

  setParams(params: NodeParams): this {
    this._params = params
    return this
  }

  next<Next extends AnyPocketNode>(node: Next): Next {
    this.on('default', node)
    return node
  }

  /** A second edge on an action replaces the first. */
  on(action: string, node: AnyPocketNode): this {
    assertOutsideVisit(this, 'add an edge')
    const { edges, type } = definitionOf(asNode(this))
    const replaced = edges.findIndex((edge) => edge.action === engineAction(action))
    if (replaced >= 0) {
      warn('EDGE_REPLACED', `The "${action}" edge of "${type}" replaces an earlier one.`, undefined)
      edges.splice(replaced, 1)
    }
    addEdge(asNode(this), engineAction(action), node)
    return this
  }

  getNextNode(action = 'default'): AnyPocketNode | undefined {
    const edge = definitionOf(asNode(this)).edges.find(
      (candidate) => candidate.action === engineAction(action),
    )
    return edge?.to as AnyPocketNode | undefined
  }

  clone(): this {
    const copy: this = Object.assign(
      Object.create(Object.getPrototypeOf(this)),
      Object.fromEntries(Object.entries(this)),
    )
    const { edges, graph } = definitionOf(asNode(this))
    const definition = define(copy, this.constructor)
    definition.edges.push(...edges)
    if (graph?.entry) {
      definition.graph = Object.assign(new Graph(definition), {
        isBatch: graph.isBatch,
        isParallel: graph.isParallel,
      })
      definition.graph.add(graph.entry)
    }
    return copy.setParams({ ...this._params })
  }

  protected async _exec(prepResult: unknown): Promise<unknown> {
    return this.exec(prepResult)
  }

  [EXECUTE](_visit: Visit, prepResult: unknown): unknown {
    return this._exec(prepResult)
  }
}

// biome-ignore lint/suspicious/noExplicitAny: a graph joins nodes whose types have nothing in common
export type AnyPocketNode = BaseNode<any, any>

export function asNode(node: AnyPocketNode): AnyNode {
  return node as unknown as AnyNode
}

/**
 * Reads the retry settings through getters, because a program may change them at any time, even in a visit.
 */
export class RetryFields implements RetryOptions {
  readonly #node: RetryOptions

  constructor(node: object) {
    this.#node = node
  }

  get maxRetries(): number | undefined {
    return this.#node.maxRetries
  }

  get wait(): number | undefined {
    return this.#node.wait
  }
}

/**
 * Refuses a change to the graph during a visit. A run's graph is fixed when it starts, so the change would
 * affect only later runs.
 */
export function assertOutsideVisit(node: AnyPocketNode, change: string): void {
  const visit = node[WORK]?.visit
  if (!visit) return
  const message = `Node "${visit.plan.id}" cannot ${change} during a run. Wire each route beforehand, and return its action from post.`
  throw new PackflowError('INVALID_GRAPH', message)
}

/**
 * PocketFlow's flows call `clone`, `setParams` and `getNextNode` for each visit. If a subclass overrides one
 * of the first two, this calls it. An override of `getNextNode` is refused.
 */
function applyOverrides(visited: NodeLike): void {
  const self = visited as unknown as AnyPocketNode
  const { lane, plan } = (self[WORK] as Work).visit
  if (!lane.owner) {
    if (lane.run.params) self.setParams({ ...lane.run.params, ...Reflect.get(self, '_params') })
    return
  }
  const own = BaseNode.prototype
  if (self.getNextNode !== own.getNextNode) {
    const message = `Node "${plan.id}" has a getNextNode of its own, which cannot route a run. Wire each route with on(), and return its action from post.`
    throw new PackflowError('UNSUPPORTED_MEMBER', message)
  }
  if (self.clone !== own.clone) {
    const { _givenParams, ...fields } = { ...(plan.node as unknown as AnyPocketNode).clone() } as AnyRecord
    Object.assign(self, fields)
  }
  if (self.setParams !== own.setParams) self.setParams(Reflect.get(self, '_params'))
}

function define(node: AnyPocketNode, type: { name: string }): Definition {
  const options = Object.assign(new RetryFields(node), { maxVisits: Infinity })
  const definition = new Definition(type, options)
  definition.declarations = {}
  definition.foreignAction = engineAction
  definition.beginVisit = applyOverrides
  Object.defineProperty(node, DEFINITION, { value: definition })
  return definition
}
