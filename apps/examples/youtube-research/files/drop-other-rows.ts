import { countOf } from '../../command-line/wording/count-of'
import { listSome } from '../../command-line/wording/list-some'
import { cellText, meansUnknown } from './cell-text'
import { readName } from './columns/read-name'
import type { Column, Columns } from './columns/recognise-columns'
import { isVideoId, mostly } from './columns/value-looks'
import { parseCount } from './parse-count'
import type { Note, Row, Table } from './table'

const MAX_ROWS_NAMED = 5
/** Among fewer videos, one may have as many views as all the others by chance. */
const MIN_ROWS_FOR_SUM = 6
const TOTAL = 'a total, not a video'
const REMARK = 'a remark, not a video'

/** The rows that describe a video. Totals, repeated headers and footers are left out, each with a note. */
export function dropOtherRows({ header, rows, terms }: Table, columns: Columns, note: Note): Row[] {
  const { id, title, channel, channelId, published, duration, views } = columns
  const texts = ({ cells }: Row, among: Pick<Column, 'position'>[]) =>
    among.map(({ position }) => cellText(cells[position])).filter((text) => !meansUnknown(text))
  const viewsOf = (row: Row) => parseCount(texts(row, views)[0] ?? '')?.value
  const names = [...id, ...title, ...channel, ...channelId]
  const details = [...title, ...channel, ...channelId, ...published, ...duration]
  const hasRealIds = id.some(({ values }) => mostly(values, isVideoId))

  function whyNotVideo(row: Row): string | undefined {
    const { cells } = row
    if (header.every((name, position) => name === cellText(cells[position]))) return 'the header again'
    if (cells.length === 1 && header.length > 1) return REMARK
    if (cells.every((cell) => meansUnknown(cellText(cell)))) return 'nothing about a video'
    // YouTube Studio writes a word where the id belongs, in any language, and leaves the title empty.
    const [label] = hasRealIds ? texts(row, id) : []
    if (!label || isVideoId(label) || texts(row, details).length > 0) return undefined
    return viewsOf(row) === undefined ? REMARK : TOTAL
  }

  /**
   * Any other totals row must be the first or the last row. In other rows, or beside another name, "Total" is
   * just the name of something.
   */
  function isTotal(row: Row, others: Row[]): boolean {
    const labels = texts(row, [{ position: 0 }, ...names])
    if (labels.length > 0 && labels.every(meansTotal)) return true
    if (others.length < 2 || !addUpTo(others, viewsOf(row))) return false
    const filled = texts(row, names).length
    const isBare = filled <= 1 && others.every((other) => texts(other, names).length > filled)
    if (isBare || (filled <= 1 && others.length >= MIN_ROWS_FOR_SUM)) return true
    if ((filled <= 1 || others.length >= MIN_ROWS_FOR_SUM) && !texts(row, id).some(isVideoId)) {
      note(
        `The views in ${nameRows([row.number], terms.row)} are the sum of the others. It was read as a video: if it is a total, remove it.`,
      )
    }
    return false
  }

  function addUpTo(others: Row[], total = 0): boolean {
    let left = total
    for (const other of others) {
      left -= viewsOf(other) ?? 0
      if (left < 0) break
    }
    return total > 0 && left === 0
  }

  const dropped = new Map<string, number[]>()
  function keepUnless(reason: string | undefined, { number }: Row): boolean {
    if (reason && !dropped.get(reason)?.push(number)) dropped.set(reason, [number])
    return !reason
  }
  const listed = rows.filter((row) => keepUnless(whyNotVideo(row), row))
  const kept = listed.filter((row, index) => {
    const isAtEdge = index === 0 || index === listed.length - 1
    return keepUnless(
      isAtEdge &&
        isTotal(
          row,
          listed.filter((other) => other !== row),
        )
        ? TOTAL
        : undefined,
      row,
    )
  })
  for (const [reason, numbers] of dropped) note(`Skipped ${nameRows(numbers, terms.row)}: ${reason}.`)

  const short = kept.filter(({ cells }) => cells.length < header.length).map((row) => row.number)
  if (short.length > 0) {
    note(`There are fewer cells than columns in ${nameRows(short, terms.row)}. The last ones count as empty.`)
  }
  return kept
}

function meansTotal(label: string): boolean {
  const { meanings, isComplete } = readName(label)
  return isComplete && meanings.size === 1 && meanings.has('total')
}

function nameRows(numbers: number[], term: string): string {
  const named = listSome(numbers, MAX_ROWS_NAMED)
  return numbers.length === 1 ? `${term} ${named}` : `${countOf(numbers.length, term)} (${named})`
}
