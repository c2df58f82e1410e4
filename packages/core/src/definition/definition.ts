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

/** What a node's class states in static fields, and `defineNode` in its argument. */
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
  /** The id that its `home` gave it. */
  assignedId: string | undefined
  /** The flow that last found it. A node may be in several, so runs never rely on this. */
  home: Graph | undefined
  params: SharedStore
  declarations: Declarations
  /** Keys that a loaded flow's nodes need and none writes. They are checked before it starts, and nothing more. */
  impliedInputs: DataContract | undefined
  /** Local keys in which it keeps state of its own. */
  workingKeys: readonly string[] = []
  readonly edges: Edge[] = []
  /** How its exec phase is done. A flow has a `graph` instead. */
  kind: 'node' | 'batch' | 'parallel-batch' | 'ask' = 'node'
  /** It is a question that only the clock answers. */
  isTimer = false
  /** Set on a flow. */
  graph: Graph | undefined
  eventStreamer: EventStreamer | undefined
  context: NodeContext | undefined
  /** The `prep` and `post` of its base class, which do nothing. */
  emptyPhases: Pick<NodeLike, 'prep' | 'post'> | undefined
  /** It reaches the store through a Backpack, so its runs need one. */
  needsBackpack = false
  /** Set on a question whose `post` takes the answer as its action: the schema of that answer. */
  routingAnswer: StandardSchema | undefined
  /** Its `post` checks the outputs itself, before it writes them. */
  checksOwnOutputs = false
  /**
   * Set on a node of the PocketFlow layer, whose members are its own affair: turns what its `post`
   * returned into an action. No action leaves such a flow.
   */
  foreignAction: ((returned: unknown) => string) | undefined
  /** Set on such a node too: gets the `this` of each visit before its `prep` does. */
  beginVisit: ((self: NodeLike) => void) | undefined
  /** Counts changes, so that a plan can tell that it is out of date. */
  revision = 0
  /** Its last plan as the root, and who made it: another installed copy of this package cannot use it. */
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
