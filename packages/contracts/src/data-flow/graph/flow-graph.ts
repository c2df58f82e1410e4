import type { DataContract } from '../../contract/data-contract'
import type { StandardSchema } from '../../contract/standard-schema'

/** A flow as the analysis sees it. Nothing here is ever changed or run. */
export interface FlowGraph {
  readonly entry: GraphNode
  /** This flow's own nodes, unreachable ones too. */
  readonly nodes: readonly GraphNode[]
  /** Whether branches run concurrently. */
  readonly parallel: boolean
  /** The keys that the flow needs in order to start. Its nodes can count on them. */
  readonly inputs?: DataContract | undefined
  /** What its nodes must have written when it ends, since the flow has no code of its own to do it. */
  readonly outputs?: DataContract | undefined
  readonly localOutputs?: DataContract | undefined
  /** Its nodes see only its inputs, and other nodes see only its outputs. */
  readonly isolated?: boolean
}

export interface GraphNode {
  /** Unique in the run: `outer/inner`. */
  readonly id: string
  readonly inputs?: DataContract | undefined
  /** Global writes, promised on every action but `error`. */
  readonly outputs?: DataContract | undefined
  /** Writes to `memory.local`. They reach this node's branches and its own join. */
  readonly localOutputs?: DataContract | undefined
  /** The `forkingData` of each action that fans out into any number of branches, none included. */
  readonly forks?: Readonly<Record<string, DataContract>> | undefined
  /** Every action that the node may take. If unknown, those of its edges are assumed. */
  readonly actions?: readonly string[] | undefined
  /** Set on a question that takes its answer as the action: the schema of that answer. */
  readonly routingAnswer?: StandardSchema | undefined
  /** Set on a question that takes its `timeout` edge, having written nothing, if no answer comes in time. */
  readonly hasDeadline?: boolean
  readonly edges: readonly GraphEdge[]
  readonly join?: GraphNode | undefined
  /** Set if the node is a flow. */
  readonly inner?: FlowGraph | undefined
  /** Set if `inner` runs once per item, and so perhaps never. */
  readonly batch?: 'sequential' | 'parallel' | undefined
  /** The node has code of its own and declares no outputs, so it might write any key. */
  readonly opaque: boolean
}

export interface GraphEdge {
  readonly action: string
  readonly to: GraphNode
  readonly mappings: readonly GraphMapping[]
  readonly allowConflicts: boolean
  /** Set if a rule takes the edge, whatever the node's action. */
  readonly matches?: unknown
}

export interface GraphMapping {
  readonly source: string
  readonly target: string
  readonly transform?: unknown
}

/** Whether this action means that the visit failed or timed out, and so wrote none of its outputs. */
export function isFailure({ hasDeadline = false }: GraphNode, action: string): boolean {
  return action === 'error' || (hasDeadline && action === 'timeout')
}
