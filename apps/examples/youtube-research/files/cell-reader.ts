import { quote } from '../../command-line/wording/quote'
import type { Metric } from '../videos/metric'
import { parseDuration } from '../videos/parse-duration'
import { cellText, meansUnknown } from './cell-text'
import type { Columns, Field } from './columns'
import { findDecimalMark, type ParsedCount, parseCount } from './parse-count'
import type { Note, Row, Table } from './table'
import { UnreadableFileError } from './unreadable-file-error'

/** Reads typed values from a table's rows. What it cannot read, it refuses with the row and column. */
export class CellReader {
  private readonly decimalMarks = new Map<number, string | undefined>()
  private readonly caveatsNoted = new Set<ParsedCount['caveat']>()

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly note: Note,
  ) {}

  /** From the best of the field's columns that is not empty in this row. */
  text(row: Row, field: Field): string {
    for (const position of this.columns[field]) {
      const text = cellText(row.cells[position])
      if (text) return text
    }
    return ''
  }

  id(row: Row, field: Field): string | undefined {
    const text = this.text(row, field)
    return meansUnknown(text) ? undefined : text
  }

  /** Several columns may hold the count, as long as they agree. */
  count(row: Row, metric: Metric): number | undefined {
    let found: { value: number; position: number } | undefined
    for (const position of this.columns[metric]) {
      const value = this.countAt(row, position)
      if (value === undefined) continue
      if (found && found.value !== value) {
        const other = quote(this.table.header[found.position])
        throw this.refuse(row, position, `differs from ${found.value} under ${other}. Remove one of the two`)
      }
      found = { value, position }
    }
    return found?.value
  }

  seconds(row: Row): number | undefined {
    const position = this.columns.duration.find((at) => !meansUnknown(cellText(row.cells[at])))
    if (position === undefined) return undefined
    const cell = row.cells[position]
    const text = cellText(cell)
    const seconds =
      typeof cell === 'number' && cell >= 0 && cell < Infinity
        ? cell
        : (parseCount(text, this.decimalMarkAt(position))?.value ??
          parseDuration(text) ??
          parseDuration(`${text}s`))
    if (seconds !== undefined) return seconds
    throw this.refuse(row, position, 'is not a duration. Write seconds, 12:34 or PT12M34S, or leave it empty')
  }

  private countAt(row: Row, position: number): number | undefined {
    const cell = row.cells[position]
    const text = cellText(cell)
    // yt-dlp's "comments" is the list of their texts, beside a "comment_count".
    if (meansUnknown(text) || Array.isArray(cell)) return undefined
    const parsed = parseCount(text, typeof cell === 'number' ? '.' : this.decimalMarkAt(position))
    if (!parsed) throw this.refuse(row, position, 'is not a count. Write a whole number, or leave it empty')

    const { value, caveat } = parsed
    if (caveat && !this.caveatsNoted.has(caveat)) {
      this.caveatsNoted.add(caveat)
      const consequence =
        caveat === 'rounded'
          ? 'Counts like it are rounded, and so are their scores'
          : 'Other counts like it were read alike'
      this.note(`${this.describe(row, position)} was read as ${value}. ${consequence}.`)
    }
    return value
  }

  private decimalMarkAt(position: number): string | undefined {
    if (!this.decimalMarks.has(position)) {
      const column = this.table.rows.map(({ cells }) => cellText(cells[position]))
      this.decimalMarks.set(position, findDecimalMark(column))
    }
    return this.decimalMarks.get(position)
  }

  private refuse(row: Row, position: number, problem: string): UnreadableFileError {
    return new UnreadableFileError(`${this.describe(row, position)} ${problem}.`)
  }

  private describe(row: Row, position: number): string {
    const { header, terms } = this.table
    const value = quote(cellText(row.cells[position]))
    return `In ${terms.row} ${row.number}, ${terms.column} ${quote(header[position])}, ${value}`
  }
}
