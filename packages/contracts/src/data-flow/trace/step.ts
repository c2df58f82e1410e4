import type { DataContract } from '../../contract/data-contract'
import type { GraphMapping } from '../graph/flow-graph'

/** One event in a run that affects what memory holds. */
export type Step = Visit | Doubt | Write | Mapping

interface Visit {
  readonly kind: 'visit'
  readonly nodeId: string
}

/** Something that the contracts leave uncertain. A problem that depends on it is a warning, not an error. */
interface Doubt {
  readonly kind: 'doubt'
  /** A sentence for the finding. */
  readonly reason: string
}

export interface Write {
  readonly kind: 'write'
  readonly nodeId: string
  readonly contract: DataContract
  /** `given` is a global key that the node takes as an input, and that others may therefore count on. */
  readonly scope: 'global' | 'local' | 'given'
  /** False in a sibling branch, a joined branch or a sub-flow: their local stores are not the reader's. */
  readonly sharesLocals: boolean
}

export interface Mapping {
  readonly kind: 'mapping'
  readonly mappings: readonly GraphMapping[]
  readonly sharesLocals: boolean
}
