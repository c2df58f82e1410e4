import type { LocalStore } from '@packflow/backpack/internal'
import type { PlanNode } from '../plan/plan'
import { type BranchKey, deriveKey } from './branch-key'
import type { DrivenBranch, PendingMapping } from './driver'
import { type ExecutionTree, INNER } from './execution-tree'
import type { Transfer } from './mappings'
import type { Place } from './place'
import type { Trigger } from './trigger'
import type { Visit } from './visit'

/** A join that is waiting for the branches of one visit. */
export interface OpenJoin {
  /** The visit that began them. Its branch goes on to the join's node. */
  readonly visit: Visit
  readonly ends: Place<Outcome>
  pending: number
}

/**
 * What an ended branch leaves in its place in the list. That is the branch itself if its local store is still
 * needed, or an action that exits its flow.
 */
export type Outcome = Branch | Trigger

/** One path through a flow. A chain moves it on from node to node; a fork ends it and begins others. */
export class Branch implements DrivenBranch {
  /** How many visits it has begun. */
  steps = 0
  visit: Visit | undefined = undefined
  /** The innermost join that waits for it. */
  join: OpenJoin | undefined = undefined
  /** Whether its `branches` key was set by a join inside `join`, and was not inherited from before it. */
  hasPassedJoin = false
  /** Where its next visit hangs in the tree. */
  parentTree: ExecutionTree | undefined = undefined
  action = INNER
  /** Global mappings of the edge that it is on, which take effect when it starts. */
  transfers: readonly Transfer[] | undefined = undefined
  /**
   * How often this path has visited each node in a loop, by `loopSlot`. Forked branches share the array until
   * one of them counts a visit.
   */
  counts: number[] | undefined = undefined
  private ownsCounts = false

  constructor(
    readonly key: BranchKey,
    /** The node that it visits next. */
    public node: PlanNode,
    public local: LocalStore,
    readonly place: Place<Outcome>,
  ) {}

  /** Begins the `index`th branch of the visit that this one has just ended. */
  fork(index: number, node: PlanNode, local: LocalStore, place: Place<Outcome>): Branch {
    const child = new Branch(deriveKey(this.key, this.steps, index), node, local, place)
    child.join = this.join
    child.hasPassedJoin = this.hasPassedJoin
    child.counts = this.counts
    this.ownsCounts = false
    return child
  }

  pendingMappings(): PendingMapping[] {
    return (this.transfers ?? []).map(({ access, ...mapping }) => ({ ...mapping, sources: access.sources() }))
  }

  /** Counts a visit of the node, and returns how many this path has made. */
  count(loopSlot: number): number {
    if (!this.counts || !this.ownsCounts) {
      this.counts = this.counts?.slice() ?? []
      this.ownsCounts = true
    }
    const count = (this.counts[loopSlot] ?? 0) + 1
    this.counts[loopSlot] = count
    return count
  }
}
