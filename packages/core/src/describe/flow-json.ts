export const FORMAT_VERSION = 1

/** A flow's shape as plain JSON. It holds no params, default values or code. */
export interface FlowJson {
  version: typeof FORMAT_VERSION
  /** The flow itself. It is not among `groups`, and a node may have the same id. */
  flow: GraphGroup
  /** Every node that is not a flow, at every depth. */
  nodes: GraphNode[]
  /** Every sub-flow, each after the one around it. */
  groups: GraphGroup[]
  /** The edges between two nodes. */
  links: GraphLink[]
  /** The edges that begin or end at a sub-flow. */
  groupLinks: GraphLink[]
}

/** What nodes and sub-flows share. */
export interface GraphMember {
  /** `outer/inner`, as in events and trees. */
  id: string
  /** Its id in its own flow. */
  name: string
  /** Its class name, or the name under which it is registered with a loader. */
  type: string
  /** The id of the group around it. Absent at the top level. */
  parent?: string
  namespace?: string
  inputs?: GraphKey[]
  outputs?: GraphKey[]
  localOutputs?: GraphKey[]
  /** For each action that fans out, the forking data that it declares. */
  forks?: { action: string; keys: GraphKey[] }[]
}

export interface GraphNode extends GraphMember {
  kind: 'node' | 'batch' | 'parallel-batch' | 'ask'
  /** Set for a sleep. Its kind is `ask`, because it is a question that the clock answers. */
  isTimer?: true
}

export interface GraphGroup extends GraphMember {
  kind: 'flow' | 'parallel-flow' | 'batch-flow' | 'parallel-batch-flow'
  /** The id of the node or group at which it starts. */
  entry: string
}

/** An edge. Its ends are always in the same group. */
export interface GraphLink {
  source: string
  target: string
  /** The action as `edge_taken` events name it. For a join it is `$join`. */
  action: string
  /** A `rule` edge is taken if a test of the exec result passes. Its `action` is the name of that test. */
  kind: 'action' | 'error' | 'join' | 'rule'
  /** It leads back to a node on the route that reached it. */
  loop?: true
  mappings?: { source: string; target: string; transform?: true }[]
}

/** One key of a contract. */
export interface GraphKey {
  key: string
  /** For people to read, such as `{ title, views }[]`. At most 80 characters. */
  schema: string
  /** The key may be absent. */
  optional?: true
  description?: string
}
