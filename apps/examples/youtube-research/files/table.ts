/** Text from a CSV file, or any value from a JSON file or a workbook. */
export type Cell = unknown

export interface Row {
  /** Counted from 1. In a CSV file it is the row that a spreadsheet shows. */
  number: number
  cells: Cell[]
}

/** What every file format is parsed into, so that one piece of code turns cells into videos. */
export interface Table {
  header: string[]
  rows: Row[]
  /** What messages call a row and a column of this format. */
  terms: { row: string; column: string }
  /** Which part of the file this is, if there were several. Error messages include it. */
  choice?: string
}

/** Tells the user about something that was skipped, merged or assumed. */
export type Note = (message: string) => void
