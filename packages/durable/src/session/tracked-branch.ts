import type { AnyRecord } from '@packflow/base'
import type { BranchId } from '../journal/format'
import type { OpenVisit } from '../journal/frame'
import type { LocalMirror } from '../journal/journal-writer'

/** What a session knows of one of the engine's branches. */
export interface TrackedBranch extends LocalMirror {
  readonly id: BranchId
  /** The visit that an earlier process left unfinished, until it ends. */
  resumed?: OpenVisit | undefined
  hasTransfers?: boolean
  /** The write that holds the record of its visit's `prep`. */
  prepWrite?: number
  /** The heap's count of dropped objects when its visit began. Undefined if that was in an earlier process. */
  dropCount?: number
  /** The values that its visit carries into `post`, if they may hold objects that memory has dropped. */
  kept?: unknown[] | undefined
  /** The fields of `this` as last stored in this visit. */
  fields?: AnyRecord | undefined
}
