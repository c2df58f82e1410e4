import { countOf } from '../../command-line/wording/count-of'
import { listSome } from '../../command-line/wording/list-some'
import { cellText, meansUnknown } from './cell-text'
import type { Columns } from './columns'
import type { Note, Row, Table } from './table'

const TOTAL = /^(?:grand |sub)?totals?:?$/i
const MAX_ROWS_NAMED = 5

/** The rows that describe a video. Totals, repeated headers and footers are left out, each with a note. */
export function dropOtherRows({ header, rows, terms }: Table, columns: Columns, note: Note): Row[] {
  const nameColumns = [...columns.id, ...columns.title, ...columns.channelId, ...columns.channelTitle]

  function whyNotVideo({ cells }: Row, index: number): string | undefined {
    if (header.every((name, position) => name === cellText(cells[position]))) return 'the header again'
    if (cells.length === 1 && header.length > 1) return 'a remark, not a video'
    if (cells.every((cell) => meansUnknown(cellText(cell)))) return 'nothing about a video'

    // Totals come first or last. Anywhere else, or beside another name, "Total" is what something is called.
    if (index > 0 && index < rows.length - 1) return undefined
    const labels = [0, ...nameColumns].map((position) => cellText(cells[position])).filter(Boolean)
    const isTotal = labels.length > 0 && labels.every((label) => TOTAL.test(label))
    return isTotal ? 'a total, not a video' : undefined
  }

  const dropped = new Map<string, number[]>()
  const kept: Row[] = []
  for (const [index, row] of rows.entries()) {
    const reason = whyNotVideo(row, index)
    if (!reason) kept.push(row)
    else if (dropped.has(reason)) dropped.get(reason)?.push(row.number)
    else dropped.set(reason, [row.number])
  }
  for (const [reason, numbers] of dropped) note(`Skipped ${nameRows(numbers, terms.row)}: ${reason}.`)

  const short = kept.filter(({ cells }) => cells.length < header.length).map((row) => row.number)
  if (short.length > 0) {
    note(`There are fewer cells than columns in ${nameRows(short, terms.row)}. The last ones count as empty.`)
  }
  return kept
}

function nameRows(numbers: number[], term: string): string {
  const named = listSome(numbers, MAX_ROWS_NAMED)
  return numbers.length === 1 ? `${term} ${named}` : `${countOf(numbers.length, term)} (${named})`
}
