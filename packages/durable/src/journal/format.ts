import type { Permissions } from '@packflow/core'
import type { CallReceipt } from '@packflow/core/internal'
import type { StoredGraph } from '../graph/stored-graph'
import type { Op, Part } from '../heap/format'
import type { PackedValue } from '../heap/packed-value'

/**
 * The format of a run's detail and journal. Each run is marked with the lowest format that can hold it. So during a
 * deploy, the previous release can serve every run that uses nothing new. Format 2 added params, timers, topics,
 * reuse, budgets, and batches that cannot be resumed by position.
 */
export const FORMAT_VERSION = 2

/*
 * The `state` of a journal entry is a JSON array of heap ops and the records below, in the order in which
 * things happened. An entry never ends inside a `prep` or `post` that has changed something.
 *
 * Nodes, branches and origins (versions, for lineage) are numbered in order of appearance. Node 0 and
 * branch 0 are the outermost flow's.
 */

export type NodeIndex = number
export type BranchId = number
export type OriginId = number

export interface CommitLabels {
  inPlace?: true
  tags?: readonly string[]
  /** Set only if it differs from the node's own namespace. */
  namespace?: string
}

export interface LocalChange {
  inherited?: Part
  set?: [key: string, value: Part][]
  deleted?: string[]
  origins?: [key: string, origin: OriginId][]
  /**
   * The values that this change adds, with the ids that events give them. Those events do not store the values
   * again.
   */
  traced?: [key: string, localId: number][]
  /**
   * This and the next two fields are kept in this record so that an older reader, which does not know them, skips
   * them.
   */
  batch?: BatchProgress
  call?: CallRecord
  /** The ids of calls whose attempt then failed, and whose results are therefore not to be used again. */
  spoiled?: string[]
}

/** A model call, tool call or `exec` that has ended. Its values are private copies, so they never change. */
export interface CallRecord {
  id: string
  kind: 'model' | 'tool' | 'exec'
  name: string
  item?: number
  /** Its place among the run's calls in the order in which they began. */
  order: number
  /** Absent if it holds a secret, since a later request could then not be compared with it. */
  request?: Part
  /** Absent if the call failed, or its result is not valid or cannot be stored. */
  result?: Part
  usage?: CallReceipt['usage']
  /** The id of the run that made it, if that is a fork. A fork's journal begins with its original's calls. */
  fork?: string
  /** The id of the earlier run's call whose result it took. */
  from?: string
  /** The earlier run's call that it most resembles, and the `Difference`s from that call's request. */
  unlike?: [id: string, differences: Part]
}

/** How far the batch that a branch is visiting has gone through its items. */
export type BatchProgress =
  | [took: 'item', index: number, item: Part]
  /** The place of the next item in a Set or Map that has changed. */
  | [took: 'cursor', place: number]
  | [took: 'all']

export interface StoredTransfer {
  from: NodeIndex
  source: string
  target: string
  value: Part
  /** Set if the source is a secret. No value is stored then, and a resume gets it from the mapping on this action. */
  secretAction?: string
  allowConflicts: boolean
  sources: OriginId[]
}

/** What a visit holds beside its prep result. */
export interface VisitExtras {
  sources?: OriginId[]
  watched?: string[]
  inputs?: Part
  defaults?: Part
  pristineDefaults?: Part
  fields?: Part
  /** The prep result is `memory` itself, of which the part is only a copy. */
  isMemory?: true
  /** The prep result is a generator, which cannot be stored. The part is null. */
  isGenerator?: true
}

/** A new branch at a node, or an action that leaves the flow, with or without a local store. */
export type Child = NodeIndex | [action: string, hasLocal: boolean]

export type JournalRecord =
  | Op
  | ['graph', StoredGraph]
  /** Declares a node, or renames it. */
  | ['node', NodeIndex, id: string, type: string, namespace: string | null, isInLoop: boolean]
  | ['firstVisit', NodeIndex]
  | ['reads', NodeIndex, keys: string[]]
  /** All that nodes have registered on the Backpack so far. */
  | ['permissions', [nodeId: string, Permissions][]]
  | ['mapped', target: string, isLocal: boolean]
  /** The origin of a local value. */
  | ['origin', key: string, NodeIndex, sources: OriginId[], localId?: number]
  /** A commit, which is also the next origin. */
  | ['c', key: string, NodeIndex, time: number, sources: OriginId[], value: Part, labels?: CommitLabels]
  | ['remove', key: string, NodeIndex, time: number, quarantineReason?: string]
  /** The first branch of a pass through the graph of the flow that `owner` is visiting. */
  | ['pass', owner: BranchId, index: number, entry: NodeIndex, isMain: boolean]
  | ['l', BranchId, LocalChange]
  | ['transfers', BranchId, StoredTransfer[]]
  /** The end of `prep`, of `exec`, and of one batch item. */
  | ['p', BranchId, result: Part, extras?: VisitExtras]
  | ['e', BranchId, result: Part, fields?: Part]
  | ['i', BranchId, index: number, result: Part, fields?: Part]
  /**
   * The `[result, fields]` of an exec or item. It is written early if another visit's open phase delays the usual
   * record.
   */
  | ['early', BranchId, index: number | null, PackedValue]
  /** The end of a visit: its branch goes on, or forks (into nothing, if it ends). */
  | ['g', BranchId, next: NodeIndex]
  | ['f', BranchId, children: Child[], hasJoin: boolean]
  | ['j', BranchId, next: NodeIndex]

/** The lowest format whose readers can go on with a run that has this record. */
export function formatOfRecord(record: JournalRecord): number {
  if (record[0] === 'p') return record[3]?.isGenerator ? 2 : 1
  return record[0] === 'l' && record[2].batch?.[0] === 'cursor' ? 2 : 1
}
