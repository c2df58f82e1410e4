import Papa from 'papaparse'
import type { ChosenColumns } from '../columns/fields'
import type { Note, Table } from '../table'
import { UnreadableFileError } from '../unreadable-file-error'
import { findHeader, gridToTable, HEADER_ROWS, type Header, isFilled } from './grid-to-table'

const DELIMITERS = [',', ';', '\t', '|']

/** Parses CSV or TSV. The delimiter is the one that gives the best header. */
export function parseDelimited(source: string, chosen: ChosenColumns, note: Note): Table {
  const lines = source.replace(/\r\n?/g, '\n')
  // Excel obeys this line and does not show it, so it is not a row.
  const declaration = /^"?sep=(.)"?[,;\t]*\n/i.exec(lines)
  const text = lines.slice(declaration?.[0].length)

  const { delimiter, header } = (declaration?.[1] ? [declaration[1]] : DELIMITERS)
    .map((delimiter) => ({
      delimiter,
      header: findHeader(split(text, { delimiter, preview: HEADER_ROWS }).data, chosen),
    }))
    .reduce((best, next) => (next.header.score > best.header.score ? next : best))
  return gridToTable(splitRows(text, delimiter, header, note), header, note)
}

/** Looser dialects are tried only when standard CSV does not fit the header. */
function splitRows(text: string, delimiter: string, { names, index }: Header, note: Note): string[][] {
  const standard = split(text, { delimiter })
  const problem = findProblem(standard, names.length)
  if (!problem) return standard.data
  const fits = (cells: string[], row: number) =>
    row < index || cells.length === names.length || !isFilled(cells)

  // TSV is often written with no quoting at all, and CSV typed by hand has a space before its quotes.
  const loose = split(
    text,
    delimiter === '\t' ? { delimiter, fastMode: true } : { delimiter: `${delimiter} ` },
  )
  if (loose.errors.length === 0 && loose.data.every(fits)) return loose.data

  // Kaggle's trending files write tags as "a"|"b", and some scripts leave a quote in a title as " or \".
  // Such a quote is taken as text, as long as its row has the right cells and has not swallowed the next row.
  const doubled = text.replace(/(?<!")"\|"(?!")/g, '""|""').replace(/\\"(?![,;\t\n])/g, '""')
  const mended = delimiter === '|' ? standard : split(doubled, { delimiter })
  const errors = mended.errors.filter(({ code, row = 0 }) => {
    const cells = mended.data[row] ?? []
    return (
      code !== 'InvalidQuotes' ||
      !fits(cells, row) ||
      cells.some((cell) => cell.includes('"') && cell.includes('\n'))
    )
  })
  const remaining = findProblem({ ...mended, errors }, names.length)
  if (remaining) throw new UnreadableFileError(remaining)
  note('Some quotes inside quoted cells are not doubled. They were read as part of the text.')
  return mended.data
}

function split(text: string, dialect: Papa.ParseConfig): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { ...dialect, newline: '\n' })
}

function findProblem({ data, errors }: Papa.ParseResult<string[]>, width: number): string | undefined {
  const broken = errors[0]?.row
  if (broken !== undefined) {
    return `In row ${broken + 1}, a quote is not closed where its cell ends. Write a quote inside a quoted cell as "".`
  }
  const wide = data.findIndex((cells) => isFilled(cells.slice(width)))
  if (wide === -1) return undefined
  return `In row ${wide + 1}, there are ${data[wide]?.length} cells but the header has ${width}. Put quotes around any value that contains the separator.`
}
