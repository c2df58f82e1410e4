import Papa from 'papaparse'
import { countOf } from '../../command-line/wording/count-of'
import { isKnownColumn } from './columns'
import type { Note, Row, Table } from './table'
import { UnreadableFileError } from './unreadable-file-error'

const DELIMITERS = [',', ';', '\t', '|']
const MAX_ROWS_ABOVE_HEADER = 50

interface Header {
  names: string[]
  /** Its position among the rows, from 0. */
  index: number
  delimiter: string
}

/** Parses CSV or TSV. The header and the delimiter are those that give the most known column names. */
export function parseDelimited(source: string, note: Note): Table {
  const lines = source.replace(/\r\n?/g, '\n')
  // Excel obeys this line and does not show it, so it is not a row.
  const declaration = /^"?sep=(.)"?[,;\t]*\n/i.exec(lines)
  const text = lines.slice(declaration?.[0].length)

  const header = findHeader(text, declaration?.[1] ? [declaration[1]] : DELIMITERS)
  const allRows = splitRows(text, header)
  const titleRows = allRows.filter((row) => row.number <= header.index)
  const rows = allRows.slice(titleRows.length + 1)
  if (titleRows.length > 0) {
    note(`Skipped ${countOf(titleRows.length, 'row')} above the header, which is row ${header.index + 1}.`)
  }
  return { header: header.names, rows, terms: { row: 'row', column: 'column' } }
}

function findHeader(text: string, delimiters: string[]): Header {
  const candidates = delimiters.flatMap((delimiter) =>
    Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: MAX_ROWS_ABOVE_HEADER + 1 })
      .data.map((cells, index) => ({ names: cells.map((cell) => cell.trim()), index, delimiter }))
      .filter(({ names }) => names.some(Boolean)),
  )
  const knownNames = ({ names }: Header) => names.filter(isKnownColumn).length
  // With nothing to recognise, the widest row is the best one to show in the message that follows.
  const [best] = candidates.sort(
    (a, b) => knownNames(b) - knownNames(a) || b.names.length - a.names.length || a.index - b.index,
  )
  if (!best) throw new UnreadableFileError('It has no header.')
  return best
}

/** The rows that are not empty. Looser dialects are tried only when standard CSV does not fit the header. */
function splitRows(text: string, { delimiter, names }: Header): Row[] {
  const standard = split(text, { delimiter })
  const problem = standard.quoteProblem ?? findWidthProblem(standard.rows, names)
  if (!problem) return standard.rows

  // TSV is often written with no quoting at all, and CSV typed by hand has a space before its quotes.
  const loose = split(
    text,
    delimiter === '\t' ? { delimiter, fastMode: true } : { delimiter: `${delimiter} ` },
  )
  if (!loose.quoteProblem && loose.rows.every(({ cells }) => cells.length === names.length)) return loose.rows
  throw new UnreadableFileError(problem)
}

function split(text: string, dialect: Papa.ParseConfig): { rows: Row[]; quoteProblem?: string } {
  const { data, errors } = Papa.parse<string[]>(text, { ...dialect, newline: '\n' })
  const rows = data
    .map((cells, index) => ({ number: index + 1, cells }))
    .filter(({ cells }) => cells.some((cell) => cell.trim()))
  const brokenRow = errors[0]?.row
  if (brokenRow === undefined) return { rows }
  return {
    rows,
    quoteProblem: `In row ${brokenRow + 1}, a quote is not closed where its cell ends. Write a quote inside a quoted cell as "".`,
  }
}

function findWidthProblem(rows: Row[], names: string[]): string | undefined {
  const row = rows.find(({ cells }) => cells.slice(names.length).some((cell) => String(cell).trim()))
  return (
    row &&
    `In row ${row.number}, there are ${row.cells.length} cells but the header has ${names.length}. Put quotes around any value that contains the separator.`
  )
}
