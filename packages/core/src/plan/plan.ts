import type { SharedStore } from '@packflow/backpack'
import type { Identity } from '@packflow/backpack/internal'
import type { DataContract } from '@packflow/contracts'
import type { FlowGraph, GraphNode } from '@packflow/contracts/internal'
import type { EventStreamer } from '@packflow/telemetry'
import type { Definition } from '../definition/definition'
import type { Edge } from '../definition/edge'
import type { NodeLike } from '../definition/node-like'
import type { Wait } from './read-wait'

/** A flow that has been compiled once, so that steps need no look-ups. Runs share it and never change it. */
export interface Plan {
  readonly root: PlanNode
  /** Every node at every depth, the root first. */
  readonly nodes: readonly PlanNode[]
  /** Permissions or contracts restrict some node's use of memory. */
  readonly isGuarded: boolean
  /**
   * Every run needs a ledger, because some node is guarded or isolated, uses a Backpack, or has a streamer.
   */
  readonly needsLedger: boolean
  readonly hasStreamer: boolean
  /** The flows, and the nodes with a context, which may each have a Backpack of their own. */
  readonly backpackHolders: readonly PlanNode[]
  /** Warnings about options and methods of the nodes that no run will use. */
  readonly warnings: readonly string[]
  /**
   * Describes the conflicting mappings, if any. Such a flow must not run. Other faults throw when the plan is
   * compiled, but this one is kept here so that the flow can still be analysed.
   */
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
  /** Makes the `this` of a visit, which gets the visit's state from `work`. */
  readonly createSelf: (work: object) => NodeLike
  /** `exec` can be called directly: it has no retries, timeout or limiter. */
  readonly hasOneAttempt: boolean
  /** Its own inputs and, for a flow, those of its `inputs` option. */
  readonly checkedInputs: DataContract | undefined
  readonly checksOutputs: boolean
  /** Set on a question. */
  readonly wait: Wait | undefined
  readonly hasDeadline: boolean
  /** It has a `prep` or `post` of its own, or a Backpack. */
  readonly hasCode: boolean
  /** Local keys in which it, or a flow around it, keeps working state. */
  readonly workingKeys: readonly string[]
  /** The node's own streamer, and those of its enclosing flows. */
  readonly streamers: readonly EventStreamer[]
  readonly edges: PlanEdge[]
  /** The edges that each action takes. */
  readonly routes: Map<string, PlanEdge[]>
  defaultRoute: PlanEdge[] | undefined
  /** The edges that have a rule, if any does. */
  rules: PlanEdge[] | undefined
  actions: readonly string[] | undefined
  join: PlanNode | undefined
  /** The slot in which a branch counts its visits of this node, or -1 if no loop leads back to the node. */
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
  /** The local keys that are handed back when the flow ends, to the branch that entered it. */
  readonly handedBack: readonly string[]
}

export function successorsOf({ edges, join }: PlanNode): PlanNode[] {
  const successors = edges.map(({ to }) => to)
  if (join) successors.push(join)
  return successors
}

/**
 * Merges the params of the enclosing flows with the node's own, which win. Returns undefined if there are
 * none. Batches add their params later, during the run.
 */
export function staticParams({ definition, parent }: PlanNode): Readonly<SharedStore> | undefined {
  const outer = parent && staticParams(parent)
  for (const _ in definition.params) return { ...outer, ...definition.params }
  return outer
}
