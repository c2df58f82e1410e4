import type { BranchKey } from '@packflow/core/internal'
import { formatStepId } from '@packflow/core/internal'
import type { Part } from '../heap/format'
import type { PackedValue } from '../heap/packed-value'
import type { NodeIndex, OriginId, StoredTransfer, VisitExtras } from './format'

export type StoredResult = { part: Part } | { packed: PackedValue }

/** A visit whose `prep` has ended and whose `post` has not. */
export interface OpenVisit {
  prepResult: Part
  extras: VisitExtras
  /** How many origins the run had when its `prep` ended. Later ones are of values that have changed since. */
  originCount: number
  exec?: StoredResult
  items?: Map<number, StoredResult>
  taken?: TakenItems
  /** The first branch of each pass that has begun, if the node is a flow. */
  passes?: Map<number, Frame>
}

/** The items that a batch has taken from its iterable. */
export interface TakenItems {
  items: Part[]
  /** The place of the next item in the collection as it is now. */
  cursor: number
  isAll: boolean
}

/** A branch as the journal has it. */
export class Frame {
  /** A `forked` frame with no children has ended. An `exit` is not a branch, but an action that is leaving a flow. */
  state: 'live' | 'forked' | 'joining' | 'exit' = 'live'
  /** Visits that have ended. */
  steps = 0
  visit: OpenVisit | undefined = undefined
  children: Frame[] = []
  hasPassedJoin = false
  /**
   * How often each node in a loop was visited along its path. It shares its parent's map until it changes a count.
   */
  counts: Map<NodeIndex, number> | undefined = undefined
  ownsCounts = false
  inherited: Part = []
  own: Map<string, Part> | undefined = undefined
  origins: [key: string, origin: OriginId][] | undefined = undefined
  transfers: StoredTransfer[] = []
  exit: { action: string; hasLocal: boolean } | undefined = undefined

  constructor(
    readonly id: number,
    readonly key: BranchKey,
    /** The node that it is at. While it is joining, the one whose join it waits for. */
    public node: NodeIndex,
  ) {}

  /** The id of the visit that it is in, or will make next. */
  get stepId(): string {
    return this.id === 0 ? '0' : formatStepId(this.key, this.steps + 1)
  }
}

/** The frames below `root` that a resumed run can still need, each before those below it. */
export function framesBelow(root: Frame): Frame[] {
  const frames = [root]
  for (const { children, visit } of frames) {
    for (const child of children) frames.push(child)
    for (const pass of visit?.passes?.values() ?? []) frames.push(pass)
  }
  return frames
}
