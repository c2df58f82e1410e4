import { quote } from '../../command-line/wording/quote'
import type { Metric } from '../videos/metric'
import { parseDuration } from '../videos/parse-duration'
import { cellText, meansUnknown } from './cell-text'
import type { Field } from './columns/fields'
import type { Column, Columns } from './columns/recognise-columns'
import { findDurationUnit, hasMinutesAsHours } from './duration-unit'
import { findDecimalMark, type ParsedCount, parseCount } from './parse-count'
import type { Cell, Note, Row, Table } from './table'
import { UnreadableFileError } from './unreadable-file-error'

/** Reads typed values from a table's rows. If it cannot read a cell, the error names the row and column. */
export class CellReader {
  private readonly decimalMarks = new Map<number, string | undefined>()
  private readonly durationScales = new Map<Column, { unit: number; isShifted: boolean }>()
  private readonly caveatsNoted = new Set<ParsedCount['caveat']>()

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly note: Note,
  ) {}

  /** The text of the field's best column that is not empty in this row. */
  text(row: Row, field: Field): string {
    for (const { position } of this.columns[field]) {
      const text = cellText(row.cells[position])
      if (text) return text
    }
    return ''
  }

  id(row: Row, field: Field): string | undefined {
    return this.columns[field]
      .map(({ position }) => cellText(row.cells[position]))
      .find((text) => !meansUnknown(text))
  }

  /** Several columns may hold the count, as long as they agree. */
  count(row: Row, metric: Metric): number | undefined {
    let found: { value: number; position: number } | undefined
    for (const { position } of this.columns[metric]) {
      const value = this.countAt(row, position, metric)
      if (value === undefined) continue
      if (found && found.value !== value) {
        const other = quote(this.table.header[found.position])
        throw this.refuse(
          row,
          position,
          `differs from ${found.value} under ${other}. Choose one with --column ${metric}=NAME`,
        )
      }
      found = { value, position }
    }
    return found?.value
  }

  seconds(row: Row): number | undefined {
    const column = this.columns.duration.find(({ position }) => !meansUnknown(cellText(row.cells[position])))
    if (!column) return undefined
    const seconds = this.secondsIn(row.cells[column.position], column)
    if (seconds !== undefined) return seconds
    const advice =
      'Write seconds, 12:34 or PT12M34S, or leave it empty. To read another column, pass --column duration=NAME, or --column duration= for none'
    throw this.refuse(row, column.position, `is not a duration. ${advice}`)
  }

  private secondsIn(cell: Cell, column: Column): number | undefined {
    const scale = this.durationScales.get(column) ?? {
      unit: findDurationUnit(column, this.note),
      isShifted: hasMinutesAsHours(column, this.note),
    }
    this.durationScales.set(column, scale)
    const text = cellText(cell).normalize('NFKC')
    // 3,723 is a likely number of seconds, but 3.723 minutes is a fraction.
    const mayBeGrouped = typeof cell === 'string' && scale.unit <= 1 && /\d$/.test(text)
    const grouped = mayBeGrouped ? parseCount(text, this.decimalMarkAt(column.position))?.value : undefined
    const number = grouped ?? (/^\d+(?:[.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : undefined)
    if (number !== undefined) return Math.round(number * scale.unit * 1000) / 1000
    const time = scale.isShifted ? text.replace(/^(\d+:\d\d):00$/, '$1') : text
    return parseDuration(time) ?? parseDuration(`${time}s`)
  }

  private countAt(row: Row, position: number, metric: Metric): number | undefined {
    const cell = row.cells[position]
    const text = cellText(cell)
    // yt-dlp's "comments" is the list of their texts, beside a "comment_count".
    if (meansUnknown(text) || Array.isArray(cell)) return undefined
    const parsed = parseCount(text, typeof cell === 'number' ? '.' : this.decimalMarkAt(position))
    if (!parsed)
      throw this.refuse(
        row,
        position,
        `is not a count. Write a whole number, or leave it empty. To read another column, pass --column ${metric}=NAME`,
      )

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
