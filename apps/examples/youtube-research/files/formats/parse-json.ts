import { type ChosenColumns, fieldNamed } from '../columns/fields'
import type { Cell, Note, Table } from '../table'
import { UnreadableFileError } from '../unreadable-file-error'
import { findRecords, flatten, isObject } from './find-records'
import { parseDocuments } from './parse-documents'

/** Fields can number thousands, as in yt-dlp's output. Past this many, only those with a known name are kept. */
const MAX_FIELDS = 150

/** Parses JSON into a table with a column for each field of its records. */
export function parseJson(text: string, chosen: ChosenColumns, note: Note): Table {
  const positions = new Map<string, number | undefined>()
  const header: string[] = []

  const rows = findRecords(parseDocuments(text), chosen, note).map((record, index) => {
    const cells: Cell[] = []
    // yt-dlp writes null for a video that it could not fetch. That becomes an empty row, which is reported.
    for (const [path, value] of isObject(record) ? flatten(record) : []) {
      if (!positions.has(path)) {
        positions.set(
          path,
          header.length < MAX_FIELDS || fieldNamed(path, chosen) ? header.push(path) - 1 : undefined,
        )
      }
      const position = positions.get(path)
      if (position !== undefined) cells[position] = value
    }
    return { number: index + 1, cells }
  })
  if (rows.length === 0) throw new UnreadableFileError('It has no videos.')
  for (const { cells } of rows) cells.length = header.length
  return { header, rows, terms: { row: 'record', column: 'field' } }
}
