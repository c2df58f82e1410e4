import { decodeText } from '@packflow/base'
import iconv from 'iconv-lite'
import { countOf } from '../../command-line/wording/count-of'
import { quote } from '../../command-line/wording/quote'
import type { Note } from './table'
import { UnreadableFileError } from './unreadable-file-error'

const BINARY_SIGNATURES = {
  'an Excel workbook or a ZIP archive. Save the sheet as CSV, or unpack the archive': '504b0304',
  'an Excel workbook. Save the sheet as CSV': 'd0cf11e0',
  'compressed with gzip. Unpack it first': '1f8b',
}

/** Turns a file's bytes into text without a byte-order mark. `encoding` is a name, or `auto` to detect it. */
export function readText(bytes: Buffer, encoding: string, note: Note): string {
  const start = bytes.toString('hex', 0, 4)
  const binaryFormat = Object.entries(BINARY_SIGNATURES).find(([, mark]) => start.startsWith(mark))?.[0]
  if (binaryFormat) throw new UnreadableFileError(`It is ${binaryFormat}.`)

  const text = encoding === 'auto' ? decodeWithNotes(bytes, note) : decodeAs(bytes, encoding)
  // One stray NUL turns up in database dumps. Several mean a binary file.
  if (text.slice(0, 200).split('\0').length > 3)
    throw new UnreadableFileError('It is not CSV, TSV or JSON text.')
  return text
}

function decodeAs(bytes: Buffer, name: string): string {
  if (iconv.encodingExists(name)) return iconv.decode(bytes, name)
  throw new UnreadableFileError(`${quote(name)} is not an encoding. Try utf-8, windows-1251 or shift_jis.`)
}

function decodeWithNotes(bytes: Buffer, note: Note): string {
  const { text, encoding, doubtfulLine } = decodeText(bytes, { keepLineEnds: true })
  if (encoding === 'windows-1252')
    note('The file is not UTF-8, so it was read as Windows-1252. If titles look wrong, set --encoding.')
  else if (doubtfulLine) {
    const damaged = countOf(text.split('\ufffd').length - 1, 'damaged character')
    note(`The file is ${encoding.toUpperCase()} with ${damaged}, shown as \ufffd.`)
  }
  return text
}
