import { countOf } from '../../../command-line/wording/count-of'
import { cellText } from '../cell-text'
import { type ChosenColumns, fieldNamed } from '../columns/fields'
import type { Cell, Note, Table } from '../table'
import { UnreadableFileError } from '../unreadable-file-error'

/** The header is looked for in this many rows. */
export const HEADER_ROWS = 51

export interface Header {
  names: string[]
  /** Its position among the rows, from 0. It is -1 if there is no header, and the names are 1, 2, 3 and so on. */
  index: number
  /** Higher for a likelier header. It compares the delimiters of a text, and the sheets of a workbook. */
  score: number
}

/** The row that names the most fields. With nothing to recognise, it is the one with the most text. */
export function findHeader(grid: Cell[][], chosen: ChosenColumns): Header {
  const candidates = grid.slice(0, HEADER_ROWS).map((cells, index) => {
    const names = cells.map(cellText)
    const words = names.filter((name) => /\p{L}/u.test(name))
    const fields = new Set(words.flatMap((name) => fieldNamed(name, chosen) ?? [])).size
    return { names, index, fields, words: words.length }
  })
  // One familiar word is not enough in a row of numbers, or alone in its row: a video may be called "Live".
  const isData = (names: string[]) => names.some((name) => /^\d+$/.test(name))
  for (const row of candidates) if (row.fields === 1 && (row.words === 1 || isData(row.names))) row.fields = 0
  const [best] = candidates.sort((a, b) => b.fields - a.fields || b.words - a.words)
  if (!best) return { names: [], index: 0, score: 0 }
  const score = best.fields || best.words / (best.words + 1)
  if (best.fields > 0 || !isData(best.names)) return { names: best.names, index: best.index, score }
  // pandas numbers the columns that have no names.
  const first = candidates.find(({ index }) => index === 0)?.names ?? []
  if (first.length > 1 && first.filter(Boolean).every((name, at) => name === String(at)))
    return { names: first, index: 0, score }
  return { names: best.names.map((_, position) => String(position + 1)), index: -1, score }
}

/** The rows below the header that are not empty. */
export function gridToTable(grid: Cell[][], { names, index }: Header, note: Note): Table {
  if (names.length === 0) throw new UnreadableFileError('It is empty.')
  const rows = grid
    .map((cells, position) => ({ number: position + 1, cells }))
    .filter(({ cells }) => isFilled(cells))
  if (index === -1) note('No header was found, so the columns are called 1, 2, 3 and so on.')
  const above = rows.filter((row) => row.number <= index).length
  if (above > 0) note(`Skipped ${countOf(above, 'row')} above the header, which is row ${index + 1}.`)
  return {
    header: names,
    rows: rows.filter((row) => row.number > index + 1),
    terms: { row: 'row', column: 'column' },
  }
}

export function isFilled(cells: Cell[]): boolean {
  return cells.some((cell) => String(cell ?? '').trim())
}
