import type { Permissions, SharedStore } from '@packflow/core'

export const VERSION = '2.0.0'

/** JSON has no Infinity. */
export type Limit = number | 'unlimited'

export type JsonSchema = SharedStore

/** A [JSON Logic](https://jsonlogic.com) rule. */
export type Rule = Record<string, unknown>

export interface NodeConfig {
  /** The name under which its class or function is registered. */
  type: string
  /** Default: the type, numbered in the file's order if its flow has several. */
  id?: string
  description?: string
  namespace?: string
  /** Strings in it may refer to environment variables. A file may leave it out. */
  params: SharedStore
  /** Keys that the container or the manifest must have. */
  dependencies?: string[]
  permissions?: Permissions
  maxRetries?: Limit
  /** Seconds. */
  wait?: number
  backoff?: number
  maxWaitMs?: Limit
  timeoutMs?: Limit
  /** Of a `ParallelBatchNode`. A flow's goes in its `internalFlow`. */
  concurrency?: Limit
  /** Of an `AskNode`: a message that is sent on this topic is its answer. */
  topic?: string
  /** Of an `AskNode`: with no answer by then, it takes its `timeout` edge. */
  deadlineMs?: number
  /** Of a `SleepNode`. */
  durationMs?: number
  /** Promises that its `exec` depends on its input alone, so that a later run may reuse the result. */
  reuse?: { version: string | number }
  /** Written by export, for readers and tools. Loading takes contracts from the node's code. */
  inputs?: JsonSchema
  outputs?: JsonSchema
  /** The graph of a sub-flow. */
  internalFlow?: GraphConfig
}

export interface EdgeConfig {
  from: string
  to: string
  /** An action (default `default`), or a rule over the exec result. */
  condition?: string | Rule
  /** `to` runs once, after all the branches that `from` began. */
  join?: boolean
  mappings?: Record<string, string | { to: string; transform?: Rule }>
  allowConflicts?: boolean
}

/** Each dependency's provider type, alone or with its settings. */
export type Manifest = Record<string, string | { type: string; config?: SharedStore }>

/** What the outermost flow and a sub-flow have in common. */
export interface GraphConfig {
  version?: string
  namespace?: string
  /** Default: the first node. */
  entryNodeId?: string
  nodes: NodeConfig[]
  /** A file may leave it out. */
  edges: EdgeConfig[]
  dependencies?: Manifest
  /** Must be stated if the edges form a cycle. */
  maxVisits?: Limit
  parallel?: boolean
  concurrency?: Limit
  /** The schema of an object: what the flow must be given. Checked when it starts. */
  inputs?: JsonSchema
  /** The schema of an object: what its nodes must have written when it ends. */
  outputs?: JsonSchema
  /** The same for local keys, which a sub-flow hands to the branch around it. */
  localOutputs?: JsonSchema
  /** Gives each visit of this sub-flow a memory of its own. */
  isolated?: boolean
  enforceContracts?: boolean
}

/** A flow as data, which is what a flow file holds. */
export interface FlowConfig
  extends GraphConfig,
    Partial<Pick<NodeConfig, 'type' | 'id' | 'description' | 'params' | 'permissions'>> {
  $schema?: string
  version: string
}
