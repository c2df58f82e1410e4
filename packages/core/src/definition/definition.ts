import type { Backpack, SharedStore } from '@packflow/backpack'
import type { DataContract, StandardSchema } from '@packflow/contracts'
import type { EventStreamer } from '@packflow/telemetry'
import type { Edge } from './edge'
import type { Graph } from './graph'
import type { NodeLike } from './node-like'
import type { NodeOptions } from './node-options'
import { typeName } from './node-options'

/** What a `BackpackNode` uses when it runs by itself. `flow.addNode(NodeClass)` passes the flow's. */
export interface NodeContext {
  readonly backpack?: Backpack
  readonly eventStreamer?: EventStreamer
  /** Goes before the node's own namespace. */
  readonly namespace?: string
}

/**
 * A node's contracts and actions. A class states them in static fields, and `defineNode` takes them as
 * options.
 */
export interface Declarations {
  readonly inputs?: DataContract | undefined
  readonly outputs?: DataContract | undefined
  readonly localOutputs?: DataContract | undefined
  readonly forks?: Readonly<Record<string, DataContract>> | undefined
  readonly actions?: readonly string[] | undefined
  readonly namespaceSegment?: string | undefined
}

/** Everything about a node that is the same in each visit. Kept apart from the user's own fields. */
export class Definition {
  /** The class name, unless a loader has given it the name under which it is registered. */
  type: string
  explicitId: string | undefined
  /** The id that its `home` flow gave it, if it has no explicit one. */
  assignedId: string | undefined
  /**
   * The flow that most recently discovered the node. A node may be in several flows, so runs never rely on
   * this.
   */
  home: Graph | undefined
  params: SharedStore
  declarations: Declarations
  /**
   * For a flow loaded from a file: the keys that its nodes need and none of them writes. They are only
   * checked before the flow starts, and have no other effect.
   */
  impliedInputs: DataContract | undefined
  /** Local keys in which it keeps state of its own. */
  workingKeys: readonly string[] = []
  readonly edges: Edge[] = []
  /** How its exec phase is done. A flow has a `graph` instead. */
  kind: 'node' | 'batch' | 'parallel-batch' | 'ask' = 'node'
  /** True for a sleep, which the engine treats as a question that only the clock answers. */
  isTimer = false
  /** Set on a flow. */
  graph: Graph | undefined
  eventStreamer: EventStreamer | undefined
  context: NodeContext | undefined
  /** The `prep` and `post` of its base class, which do nothing. */
  emptyPhases: Pick<NodeLike, 'prep' | 'post'> | undefined
  /** The node uses the store through `this.backpack`, so its runs need a Backpack. */
  needsBackpack = false
  /** The schema of the answer, if the node is a question whose `post` takes the answer as its action. */
  routingAnswer: StandardSchema | undefined
  /** Its `post` checks the outputs itself, before it writes them. */
  checksOwnOutputs = false
  /**
   * Set on a node of the PocketFlow layer. It turns what `post` returned into an action. The planner does not
   * check the members of such a node, and its actions are never passed to an enclosing flow.
   */
  foreignAction: ((returned: unknown) => string) | undefined
  /**
   * Also set on a node of the PocketFlow layer. It is called with the `this` of each visit, before `prep`.
   */
  beginVisit: ((self: NodeLike) => void) | undefined
  /** Counts changes, so that a plan can tell that it is out of date. */
  revision = 0
  /**
   * The last plan with this node as the root. `by` records who compiled it, because another installed copy of
   * this package cannot use the plan.
   */
  compiled: { readonly plan: unknown; readonly by: unknown } | undefined

  constructor(
    nodeClass: Declarations & { name: string },
    readonly options: Readonly<NodeOptions>,
  ) {
    this.type = typeName(nodeClass)
    this.explicitId = options.id
    this.params = { ...options.params }
    this.declarations = nodeClass
  }

  get id(): string {
    if (this.explicitId === undefined) this.home?.refresh()
    return this.explicitId ?? this.assignedId ?? this.type
  }

  get namespace(): string | undefined {
    return this.namespaceWithin(this.home?.owner.namespace ?? this.context?.namespace, this.id)
  }

  namespaceWithin(outer: string | undefined, id: string): string | undefined {
    const own = this.options.namespace ?? this.declarations.namespaceSegment
    return outer === undefined ? own : `${outer}.${own ?? id}`
  }

  changed(): void {
    this.revision++
    if (this.home) this.home.isStale = true
  }
}
