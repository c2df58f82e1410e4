import type { Backpack, Memory, SharedStore } from '@packflow/backpack'
import { resolveNodeId } from '@packflow/backpack/internal'
import { didYouMean, PackflowError } from '@packflow/base'
import type { DataFlowFinding } from '@packflow/contracts'
import { analyzeDataFlow } from '@packflow/contracts/internal'
import type { NodeContext } from '../definition/definition'
import { type Edge, type EdgeOptions, JOIN } from '../definition/edge'
import { FLOW_RULES, type FlowOptions } from '../definition/flow-options'
import { Graph } from '../definition/graph'
import { assertNode, DEFINITION, definitionOf, EXECUTE, WORK } from '../definition/node-like'
import type { ExecutionTree } from '../engine/execution-tree'
import { runInnerFlow } from '../engine/inner-flow'
import type { RunOptions } from '../engine/run-options'
import type { Visit } from '../engine/visit'
import { type AnyNode, BaseNode, isNode } from '../node/base-node'
import { hintAtMembers } from '../node/foreign-members'
import { planOf } from '../plan/compile-plan'
import { departingMemories, runNode, type Store } from '../run/run-node'

/** An edge between two nodes of one flow, by their ids. */
export interface FlowEdge extends EdgeOptions {
  from: string
  to: string
  /** The action that takes the edge. A join has none. */
  condition?: string
  join?: true
}

/** A node that can start a flow over `State`. */
export type StartNode<State> = AnyNode & { readonly '~state'?: (state: State) => void }

/**
 * A graph of nodes, whose branches run one after another, depth first. Any number of runs may share one flow.
 *
 * A flow is also a node. Inside another flow, it runs its `prep`, then its nodes until every branch has
 * ended, and then its `post`.
 *
 * @example
 * ```ts
 * import { Flow, Node } from 'packflow'
 *
 * const draft = new Node({ id: 'draft' })
 * draft.next(new Node({ id: 'review' })).on('revise', draft)
 * await new Flow(draft, { maxVisits: 3 }).run({ topic: 'tides' })
 * ```
 */
export class Flow<
  State extends object = SharedStore,
  Prep = unknown,
  Actions extends string = string,
> extends BaseNode<State, Prep, undefined, Actions> {
  static {
    hintAtMembers(Flow.prototype, {
      start: 'flow.getAllNodes() lists the nodes, and toMermaid in @packflow/viz draws them.',
      getNodes: 'Write flow.getAllNodes().',
      registerNode: 'Write flow.addNode(node).',
      createSubflow: 'Write flow.addNode(new Flow({ namespace })).',
      toConfig: 'Write loader.exportFlow(flow).',
      getDependencyManifest: 'Write loader.exportFlow(flow).dependencies.',
    })
  }

  constructor(start: StartNode<State>, options?: FlowOptions)
  constructor(options?: FlowOptions)
  constructor(first?: AnyNode | FlowOptions, second?: FlowOptions) {
    const hasStart =
      isNode(first) || typeof first === 'function' || Array.isArray(first) || (!!first && !!second)
    if (hasStart) assertNode(first, 'The start of a flow')
    const options = (hasStart ? second : ((first as FlowOptions) ?? second)) ?? {}
    super(options, FLOW_RULES)
    const definition = this[DEFINITION]
    definition.eventStreamer = options.eventStreamer
    definition.graph = new Graph(definition)
    if (!hasStart) return
    definition.graph.add(first as AnyNode)
    definition.graph.discover()
  }

  /**
   * The store that a run uses if you give it none. It serves one run at a time. In a flow's `prep` and
   * `post`, use their `memory` argument instead.
   */
  get backpack(): Backpack {
    if (!this[WORK]) return graphOf(this).backpack
    const message = `Flow "${this.id}" used this.backpack in a visit, where it need not be the run's store. Use the memory that prep and post get.`
    throw new PackflowError('UNSUPPORTED_MEMBER', message)
  }

  /** Adds a node and returns it. The first one added is the entry, unless `setEntryNode` says otherwise. */
  addNode<Added extends AnyNode>(node: Added): Added
  /** Makes a node of this class from `config`, adds it and returns it. */
  addNode<Added extends AnyNode, Config>(
    nodeClass: new (config: Config, context: NodeContext) => Added,
    config?: NoInfer<Config>,
  ): Added
  addNode(
    given: AnyNode | (new (config: never, context: NodeContext) => AnyNode),
    config?: unknown,
  ): AnyNode {
    const graph = graphOf(this)
    if (typeof given !== 'function' && config !== undefined) {
      throw new PackflowError(
        'INVALID_OPTION',
        'addNode takes a config only with a class. Pass it to the constructor instead.',
      )
    }
    const context = {
      get backpack() {
        return graph.backpack
      },
      eventStreamer: graph.owner.eventStreamer,
    }
    // The second parameter of a flow's constructor is not a context.
    const isFlowClass = typeof given === 'function' && (given === Flow || given.prototype instanceof Flow)
    const node =
      typeof given === 'function'
        ? Reflect.construct(given, isFlowClass ? [config ?? {}] : [config ?? {}, context])
        : given
    assertNode(node, 'What addNode is given')
    graph.add(node)
    return node as AnyNode
  }

  /** Adds an edge between two nodes, or the ids of nodes that the flow has. */
  addEdge(from: AnyNode | string, to: AnyNode | string, action = 'default', options?: EdgeOptions): this {
    const source = ownNode(this, from)
    const target = ownNode(this, to)
    source.on(action, target, options)
    return this
  }

  setEntryNode(node: AnyNode | string): this {
    const graph = graphOf(this)
    graph.entry = ownNode(this, node)
    graph.changed()
    return this
  }

  /**
   * Finds a node by its id. For a node in a sub-flow, write `outer/inner`, or `inner` alone if no other node
   * has that id.
   */
  getNode(id: string): AnyNode | undefined {
    const nodes = new Map<string, AnyNode>()
    const flows = [{ prefix: '', graph: graphOf(this), outer: [] as Graph[] }]
    for (const { prefix, graph, outer } of flows) {
      for (const [node, ownId] of graph.discover()) {
        nodes.set(prefix + ownId, node as AnyNode)
        const inner = definitionOf(node).graph
        if (inner && !outer.includes(inner))
          flows.push({ prefix: `${prefix}${ownId}/`, graph: inner, outer: [...outer, graph] })
      }
    }
    return nodes.get(resolveNodeId(id, nodes.keys()) ?? id)
  }

  /** This flow's own nodes: those that were added, in that order, then those that their edges reach. */
  getAllNodes(): AnyNode[] {
    const graph = graphOf(this)
    return [...new Set([...graph.added, ...graph.discover().keys()])] as AnyNode[]
  }

  /** This flow's own edges, sorted by their source nodes in the order of `getAllNodes`. */
  getEdges(): FlowEdge[] {
    return this.getAllNodes().flatMap((node) =>
      definitionOf(node).edges.map((edge) => describeEdge(node, edge)),
    )
  }

  /** Checks the contracts along every route, and returns the wiring mistakes that it finds. No node runs. */
  validateDataFlow(): DataFlowFinding[] {
    return analyzeDataFlow(planOf(this).root)
  }

  /** Runs the flow on `store`, which it changes in place, and keeps no tree. */
  run<Given extends Store<State>>(
    store: Given | undefined,
    options: RunOptions & { tree: false },
  ): Promise<undefined>
  /**
   * Runs the flow on `store`, which it changes in place, and returns the route taken. If you pass no store,
   * the run uses `flow.backpack`. So does `run({})` if you have packed into that Backpack.
   */
  run<Given extends Store<State>>(store?: Given, options?: RunOptions): Promise<ExecutionTree>
  /** Runs the flow, and returns each action that it took with the memory that would follow it. */
  run<Given extends Store<State>>(store: Given, propagate: true): Promise<[string, Memory<State>][]>
  /** Runs the flow from `start`. A plain `input` is packed into `flow.backpack`, on which the flow then runs. */
  run(start: AnyNode, input?: object, options?: RunOptions): Promise<ExecutionTree>
  async run(first?: object, second?: object | boolean, third?: RunOptions): Promise<unknown> {
    if (isNode(first)) {
      const flow = this as AnyNode
      if (!graphOf(flow).discover().has(first)) ownNode(flow, first)
      return (await runNode(flow, second, third, undefined, first)).tree?.inner
    }
    const visit = await runNode(this, first, typeof second === 'boolean' ? undefined : second)
    return second === true ? departingMemories(visit) : visit.tree?.inner
  }

  [EXECUTE](visit: Visit, _prepResult: unknown): unknown {
    return runInnerFlow(visit)
  }
}

export function graphOf(flow: AnyNode): Graph {
  return definitionOf(flow).graph as Graph
}

/** The node that `given` is or names. A node is added to the flow if it is not there yet. */
function ownNode(flow: AnyNode, given: AnyNode | string): AnyNode {
  const graph = graphOf(flow)
  if (typeof given !== 'string') {
    assertNode(given, 'An end of an edge, or an entry,')
    graph.add(given)
    return given
  }
  const added = graph.addedById.get(given)
  if (added) return added as AnyNode
  const ids = graph.discover()
  for (const [node, id] of ids) if (id === given) return node as AnyNode
  const hint = didYouMean(given, ids.values()) || ' Add it with addNode first.'
  throw new PackflowError('UNKNOWN_NODE', `Flow "${flow.id}" has no node "${given}".${hint}`)
}

function describeEdge(from: AnyNode, { action, to, mappings, allowConflicts }: Edge): FlowEdge {
  if (action === JOIN) return { from: from.id, to: definitionOf(to).id, join: true }
  const targets = mappings.map(({ source, target, transform }) => [
    source,
    transform ? { to: target, transform } : target,
  ])
  return {
    from: from.id,
    to: definitionOf(to).id,
    condition: action,
    ...(targets.length > 0 && { mappings: Object.fromEntries(targets) }),
    ...(allowConflicts && { allowConflicts }),
  }
}
