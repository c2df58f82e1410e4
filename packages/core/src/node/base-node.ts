import type { Memory, SharedStore } from '@packflow/backpack'
import { copyPermissions } from '@packflow/backpack/internal'
import { checkOptions, describeType, type OptionRules, PackflowError } from '@packflow/base'
import type { DataContract } from '@packflow/contracts'
import { Definition } from '../definition/definition'
import { createEdge, type Edge, type EdgeOptions, JOIN } from '../definition/edge'
import {
  assertNode,
  DEFINITION,
  definitionOf,
  EXECUTE,
  isNodeLike,
  type NodeLike,
  WORK,
} from '../definition/node-like'
import { COMMON_RULES, checkConstructorOptions, type NodeOptions } from '../definition/node-options'
import type { EmittedType } from '../engine/driver'
import { EMITTABLE, emitFrom } from '../engine/emit-from'
import type { Visit } from '../engine/visit'
import type { Work } from '../engine/work'
import { hintAtMembers } from './foreign-members'

export type MaybePromise<Value> = Value | PromiseLike<Value>

/** A node's own actions, and the three that every node has. */
export type ActionOf<Actions extends string> = Actions | 'default' | 'complete' | 'error'

/** What `post` returns: an action, or nothing. */
// biome-ignore lint/suspicious/noConfusingVoidType: a `post` with no return statement must fit
export type PostResult<Actions extends string> = MaybePromise<ActionOf<Actions> | undefined | void>

/** Any node or flow, whatever its types. */
// biome-ignore lint/suspicious/noExplicitAny: a graph joins nodes whose types have nothing in common
export type AnyNode = BaseNode<any, any, any, any>

/** What nodes and flows share: edges, `prep` and `post`, and what a visit knows about itself. */
export abstract class BaseNode<State extends object, Prep, Exec, Actions extends string> {
  /** Checked before `prep`. */
  declare static readonly inputs?: DataContract
  /** Checked after `post`, unless it takes the `error` action. */
  declare static readonly outputs?: DataContract
  /** Like `outputs`, for what the node writes to `memory.local`. */
  declare static readonly localOutputs?: DataContract
  /** For each action that fans out, the forking data that its triggers carry. */
  declare static readonly forks?: Readonly<Record<string, DataContract>>
  /**
   * The actions that the node may take. If a listed action has no edge, the branch ends without a warning.
   */
  declare static readonly actions?: readonly string[]
  /** Its part of the namespace when it has no `namespace` option. Default: its id. */
  declare static readonly namespaceSegment?: string

  /** Exists for type inference alone. */
  declare readonly '~state'?: (state: State) => void
  declare readonly [DEFINITION]: Definition
  declare readonly [WORK]?: Work

  static {
    const edges = 'flow.getEdges() lists the edges, and toMermaid in @packflow/viz draws them.'
    hintAtMembers(BaseNode.prototype, {
      successors: edges,
      _successors: edges,
      getNextNode: edges,
      getNextNodes: edges,
      onSuccess: "Write on('success', node).",
      setParams: 'Pass { params } to the constructor, or to run().',
    })
  }

  constructor(options: NodeOptions, rules: OptionRules) {
    checkConstructorOptions(new.target, options, rules)
    const own = { ...options }
    own.permissions &&= copyPermissions(`"${options.id ?? new.target.name}"`, own.permissions)
    const definition = new Definition(new.target, own)
    definition.emptyPhases = BaseNode.prototype
    Object.defineProperty(this, DEFINITION, { value: definition })
  }

  abstract [EXECUTE](visit: Visit, prepResult: unknown): unknown

  /** Reads memory, and returns what `exec` needs. */
  prep(_memory: Memory<State>): MaybePromise<Prep> {
    return undefined as Prep
  }

  /** Writes memory, and routes: by returning an action, or with `trigger` and `fanOut`. */
  post(_memory: Memory<State>, _prepResult: Prep, _execResult: Exec): PostResult<Actions> {}

  /**
   * The node's id in its own flow. In events, errors, history and the tree, it is prefixed with the ids of
   * the enclosing sub-flows.
   */
  get id(): string {
    return this[WORK]?.visit.plan.ownId ?? this[DEFINITION].id
  }

  set id(id: string) {
    checkOptions(`Node "${this.id}"`, { id }, COMMON_RULES)
    definitionOf(this).explicitId = id
    definitionOf(this).changed()
  }

  /** Its enclosing flows' namespace plus its own. Undefined when none of them names one. */
  get namespace(): string | undefined {
    const work = this[WORK]
    return work ? work.visit.plan.namespace : this[DEFINITION].namespace
  }

  /** The params of the enclosing flows, the node and the enclosing batches, merged. Later ones win. */
  get params(): SharedStore {
    return this[WORK]?.params ?? this[DEFINITION].params
  }

  set params(params: SharedStore) {
    const work = this[WORK]
    if (work) work.params = params
    else this[DEFINITION].params = params
  }

  /** The parsed values of its input contract. */
  get inputs(): SharedStore {
    const { visit } = workOf(this, 'this.inputs')
    visit.inputReads++
    return visit.inputs ?? {}
  }

  /** Aborts on cancellation, on this attempt's timeout, and when another branch or item fails. */
  get signal(): AbortSignal {
    return workOf(this, 'this.signal').signal
  }

  /** The same for each attempt, and different for each item, loop pass and run. */
  get idempotencyKey(): string {
    return workOf(this, 'this.idempotencyKey').idempotencyKey
  }

  /** Adds an edge and returns `node`, so that a chain reads `a.next(b).next(c)`. */
  next<Next extends AnyNode>(node: Next, action: ActionOf<Actions> = 'default', options?: EdgeOptions): Next {
    this.on(action, node, options)
    return node
  }

  /** Adds an edge and returns this node. A second edge on an action adds a branch. */
  on(action: ActionOf<Actions>, node: AnyNode, options?: EdgeOptions): this {
    if (typeof action !== 'string' || action === '' || action === JOIN) {
      const got = typeof action === 'string' ? `"${action}"` : describeType(action)
      const message = `An edge of "${this.id}" needs an action, but got ${got}. Write a.on(action, b), a.next(b) or a.join(b).`
      throw new PackflowError('INVALID_GRAPH', message)
    }
    addEdge(this, action, node, options)
    return this
  }

  /** Adds an edge for `complete`. The `default` action also takes this edge if it has none of its own. */
  onComplete(node: AnyNode, options?: EdgeOptions): this {
    return this.on('complete', node, options)
  }

  /**
   * Adds the edge to take if the node still fails after its retries and fallback. The next node finds the
   * error in `memory.local.error`.
   */
  onError(node: AnyNode, options?: EdgeOptions): this {
    return this.on('error', node, options)
  }

  /**
   * Adds a join, and returns `node`. After all the branches that a visit of this node started have ended,
   * `node` runs once. It finds their local stores in `memory.local.branches`.
   */
  join<Next extends AnyNode>(node: Next): Next {
    if (definitionOf(this).edges.some(({ action }) => action === JOIN)) {
      throw new PackflowError(
        'INVALID_GRAPH',
        `"${this.id}" already has a join. Continue from that node with next().`,
      )
    }
    addEdge(this, JOIN, node)
    return node
  }

  /** In `post`: starts a branch for each edge of `action`, with a copy of `forkingData` in its local store. */
  trigger(action: ActionOf<Actions>, forkingData?: object): void {
    workOf(this, 'this.trigger()').visit.trigger(action, [forkingData])
  }

  /** In `post`: triggers `action` once for each element. An empty list starts no branch at all. */
  fanOut(action: ActionOf<Actions>, forkingDatas: Iterable<object>): void {
    workOf(this, 'this.fanOut()').visit.trigger(action, forkingDatas)
  }

  /** Sends an event of this visit to the run's streamers, if it has any. */
  emit(type: EmittedType, payload: object): void {
    const work = workOf(this, 'this.emit()')
    if (!EMITTABLE.includes(type)) {
      const message = `Node "${this.id}" cannot emit "${type}". Use one of ${EMITTABLE.join(', ')}.`
      throw new PackflowError('UNKNOWN_EVENT_TYPE', message)
    }
    if (!work.stop) emitFrom(work, type, payload)
  }
}

/** With `matches`, a rule takes the edge, and `action` is only its name in trees and events. */
export function addEdge(
  from: AnyNode,
  action: string,
  to: unknown,
  options?: EdgeOptions,
  matches?: Edge['matches'],
): void {
  const definition = definitionOf(from)
  const id = definition.explicitId ?? definition.type
  assertNode(to, `The target of the "${action}" edge of "${id}"`)
  definition.edges.push(createEdge(id, action, to, options, matches))
  definitionOf(to).home ??= definition.home
  definition.changed()
}

export function workOf(node: NodeLike, member: string): Work {
  const work = node[WORK]
  if (work) return work as Work
  throw new PackflowError(
    'OUTSIDE_VISIT',
    `Node "${node[DEFINITION].id}" used ${member} outside a visit. Run the node with run(), and write its phases and ` +
      'helpers as methods, `post(memory) { … }`: an arrow field does not get the `this` of the visit.',
  )
}

export function isNode(value: unknown): value is AnyNode {
  return isNodeLike(value)
}
