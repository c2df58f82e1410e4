import readWorkbook from 'read-excel-file/node'
import { quote } from '../../../command-line/wording/quote'
import { type ChosenColumns, isSameName } from '../columns/fields'
import type { Cell, Note, Table } from '../table'
import { UnreadableFileError } from '../unreadable-file-error'
import { findHeader, gridToTable } from './grid-to-table'

/** An .xlsx file is a ZIP archive, whatever it is called. */
export function isWorkbook(bytes: Buffer): boolean {
  return bytes.toString('hex', 0, 4) === '504b0304'
}

/** Parses the sheet called `wanted`, or else the first of those with the best header. */
export async function parseWorkbook(
  bytes: Buffer,
  wanted: string | undefined,
  chosen: ChosenColumns,
  note: Note,
): Promise<Table> {
  const workbook = await readWorkbook(bytes).catch((cause) => {
    const message =
      'It is a ZIP archive, but not an .xlsx workbook that can be read. Save the sheet as CSV, or unpack the archive.'
    throw new UnreadableFileError(message, { cause })
  })
  const list = (sheets: typeof workbook) => sheets.map(({ sheet }) => quote(sheet)).join(', ')
  const [best] = workbook
    .filter(({ sheet }) => wanted === undefined || isSameName(wanted, sheet))
    .map((sheet) => ({ ...sheet, header: findHeader(sheet.data, chosen) }))
    .sort(
      (a, b) => Number(b.sheet === wanted) - Number(a.sheet === wanted) || b.header.score - a.header.score,
    )
  if (!best) throw new UnreadableFileError(`It has no sheet ${quote(wanted)}, only ${list(workbook)}.`)

  const others = workbook.filter(({ sheet, data }) => sheet !== best.sheet && data.length > 0)
  const table = gridToTable(
    best.data.map((cells) => cells.map(dateToText)),
    best.header,
    note,
  )
  if (wanted !== undefined || others.length === 0) return table
  const choice = `Read the sheet ${quote(best.sheet)}, not ${list(others)}. To read another, pass --sheet NAME.`
  note(choice)
  return { ...table, choice }
}

/** A workbook stores a time such as 0:12:34 as a moment just after its first day, in 1899 or in 1904. */
function dateToText(cell: Cell): Cell {
  if (!(cell instanceof Date)) return cell
  const year = cell.getUTCFullYear()
  if (!(year <= 1904)) return cell.toJSON()
  const firstDay = year > 1902 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)
  const seconds = Math.round((cell.getTime() - firstDay) / 1000)
  const pad = (part: number) => String(Math.floor(part) % 60).padStart(2, '0')
  return `${Math.floor(seconds / 3600)}:${pad(seconds / 60)}:${pad(seconds)}`
}
