import type { Explanation } from '../explaining/explanation'
import type { ColumnReport } from '../files/columns/column-report'
import type { Findings } from '../scoring/findings'
import type { Source } from '../videos/source'

/** Requests sent, failed ones included. Searches have a daily allowance of their own. */
export interface QuotaUsed {
  searches: number
  units: number
}

/** All that a report shows. */
export interface Research {
  source: Source
  query?: string
  findings: Findings
  /** Only when a model was asked, and answered. */
  explanation?: Explanation
  /** Only when a file was read. */
  columns?: ColumnReport
  /** What was skipped, merged or assumed while reading. */
  notes: string[]
  /** Only when YouTube was searched. */
  quota?: QuotaUsed
}
