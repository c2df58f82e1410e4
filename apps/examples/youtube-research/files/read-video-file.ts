import { readFile } from 'node:fs/promises'
import { describeFileError } from '@packflow/base/node'
import type { Video } from '../videos/video'
import type { ColumnReport } from './columns/column-report'
import { parseDelimited } from './formats/parse-delimited'
import { parseJson } from './formats/parse-json'
import { isWorkbook, parseWorkbook } from './formats/parse-workbook'
import { readText } from './read-text'
import type { Note, Table } from './table'
import { type TableOptions, tableToVideos } from './table-to-videos'
import { UnreadableFileError } from './unreadable-file-error'

export interface VideoFileOptions extends TableOptions {
  /** An encoding's name, or `auto`. */
  encoding: string
  /** The sheet to read, if the file is a workbook. Default: the one with the best header. */
  sheet?: string
  signal?: AbortSignal
}

export interface VideoFile {
  /** Each video once. */
  videos: Video[]
  columns: ColumnReport
  /** What was skipped, merged or assumed on the way. */
  notes: string[]
}

// A bracket alone is not enough: a CSV file's title row may be "[Draft] Top videos".
const JSON_START = /^\s*(?:(?:\/\/|```).*\s+)*(?:\{|\[\s*(?:[[{\]"]|null|$))/
const JSON_NAME = /\.(?:jsonl?|ndjson)$/i

/** Reads a CSV, TSV, JSON, JSON Lines or .xlsx export. */
export async function readVideoFile(path: string, options: VideoFileOptions): Promise<VideoFile> {
  const notes: string[] = []
  const note: Note = (message) => notes.push(message)
  try {
    const table = await readTable(path, options, note)
    return { ...tableToVideos(table, options, note), notes }
  } catch (error) {
    if (!(error instanceof UnreadableFileError)) throw error
    throw new UnreadableFileError(`Cannot read ${path}. ${error.message}`, { cause: error })
  }
}

async function readTable(path: string, options: VideoFileOptions, note: Note): Promise<Table> {
  const { encoding, sheet, columns = {}, signal } = options
  const bytes = await readBytes(path, signal)
  if (isWorkbook(bytes)) {
    if (encoding !== 'auto') note('--encoding has no effect on a workbook.')
    return parseWorkbook(bytes, sheet, columns, note)
  }
  if (sheet !== undefined) note('--sheet has no effect, because the file is not a workbook.')
  const text = readText(bytes, encoding, note)
  if (!text.trim()) throw new UnreadableFileError('It is empty.')
  const parse = JSON_START.test(text) || JSON_NAME.test(path) ? parseJson : parseDelimited
  return parse(text, columns, note)
}

async function readBytes(path: string, signal: AbortSignal | undefined): Promise<Buffer> {
  try {
    return await readFile(path, { signal })
  } catch (cause) {
    signal?.throwIfAborted()
    throw new UnreadableFileError(describeFileError(cause), { cause })
  }
}
