import type { SharedStore } from '@packflow/backpack'
import type { Identity } from '@packflow/backpack/internal'
import type { DataContract } from '@packflow/contracts'
import type { FlowGraph, GraphNode } from '@packflow/contracts/internal'
import type { EventStreamer } from '@packflow/telemetry'
import type { Definition } from '../definition/definition'
import type { Edge } from '../definition/edge'
import type { NodeLike } from '../definition/node-like'
import type { Wait } from './read-wait'

/** A flow worked out once, so that a step looks nothing up. Runs share it and never change it. */
export interface Plan {
  readonly root: PlanNode
  /** Every node at every depth, the root first. */
  readonly nodes: readonly PlanNode[]
  /** Permissions or contracts restrict some node's use of memory. */
  readonly isGuarded: boolean
  /** Some node is guarded or isolated, uses a Backpack or has a streamer, so that no run can do without a ledger. */
  readonly needsLedger: boolean
  readonly hasStreamer: boolean
  /** The flows, and the nodes with a context, which may each have a Backpack of their own. */
  readonly backpackHolders: readonly PlanNode[]
  /** What the nodes have that no run will use. */
  readonly warnings: readonly string[]
  /** Why the flow must not run, if it must not. Unlike other faults, this one still lets it be analysed. */
  readonly mappingConflict: string | undefined
}

export type PlanEdge = Edge<PlanNode>

/** A node at one place in a flow. */
export interface PlanNode extends GraphNode, Identity {
  readonly node: NodeLike
  readonly definition: Definition
  readonly revision: number
  /** `outer/inner`. */
  readonly id: string
  readonly ownId: string
  alias: string | undefined
  readonly parent: PlanNode | undefined
  /** Makes the `this` of a visit, with `work` standing behind it. */
  readonly createSelf: (work: object) => NodeLike
  /** `exec` can be called directly: it has no retries, timeout or limiter. */
  readonly hasOneAttempt: boolean
  /** Its own inputs and, for a flow, those of its `inputs` option. */
  readonly checkedInputs: DataContract | undefined
  readonly checksOutputs: boolean
  readonly hasPrep: boolean
  /** Set on a question. */
  readonly wait: Wait | undefined
  readonly hasDeadline: boolean
  /** It has a `prep` or `post` of its own, or a Backpack. */
  readonly hasCode: boolean
  /** Local keys in which it, or a flow around it, keeps working state. */
  readonly workingKeys: readonly string[]
  /** Its own and its enclosing flows'. */
  readonly streamers: readonly EventStreamer[]
  readonly edges: PlanEdge[]
  /** The edges that each action takes. */
  readonly routes: Map<string, PlanEdge[]>
  defaultRoute: PlanEdge[] | undefined
  /** The edges that have a rule, if any does. */
  rules: PlanEdge[] | undefined
  actions: readonly string[] | undefined
  join: PlanNode | undefined
  /** Where a branch counts its visits of this node, or -1 if no loop can bring it back. */
  loopSlot: number
  inner: PlanFlow | undefined
}

export interface PlanFlow extends FlowGraph {
  readonly entry: PlanNode
  readonly nodes: readonly PlanNode[]
  /** Its nodes' own ids. */
  readonly ids: ReadonlySet<string>
  readonly maxVisits: number
  readonly concurrency: number
  /** The local keys that go from the branch that ends it to the branch around it. */
  readonly handedBack: readonly string[]
}

export function successorsOf({ edges, join }: PlanNode): PlanNode[] {
  const successors = edges.map(({ to }) => to)
  if (join) successors.push(join)
  return successors
}

/** A node's own params over those of the flows around it, if there are any. Batches add theirs in a run. */
export function staticParams({ definition, parent }: PlanNode): Readonly<SharedStore> | undefined {
  const outer = parent && staticParams(parent)
  for (const _ in definition.params) return { ...outer, ...definition.params }
  return outer
}
