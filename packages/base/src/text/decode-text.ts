export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252'

export interface DecodedText {
  text: string
  encoding: TextEncoding
  /**
   * The first line that may be misread, counted from 1. Either it has damaged bytes, which are shown as
   * U+FFFD, or its code page was guessed. Undefined if the whole text is certain.
   */
  doubtfulLine: number | undefined
}

// UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
const BYTE_ORDER_MARKS: [TextEncoding, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

/** The bytes 0x80 to 0x9F. Some Node releases decode Windows-1252 as Latin-1, which lacks these. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** Text is converted in pieces of this length, which bounds the memory that the conversion needs. */
const PIECE = 8192

/**
 * Decodes a file's bytes as UTF-8, UTF-16 or UTF-32, or as Windows-1252 if they are none of those. It removes
 * the byte-order mark and, unless `keepLineEnds` is set, turns each line end into `\n`. If `input` is already
 * a string, it makes only those two changes. It never throws, so if `doubtfulLine` is set, refuse the file or
 * warn.
 *
 * @example
 * ```ts
 * import { readFile } from 'node:fs/promises'
 * import { decodeText } from '@packflow/base'
 *
 * const { text, doubtfulLine } = decodeText(await readFile('notes.txt'))
 * if (doubtfulLine) console.warn(`Line ${doubtfulLine} is not UTF-8.`)
 * ```
 */
export function decodeText(input: string | Uint8Array, { keepLineEnds = false } = {}): DecodedText {
  const encoding = typeof input === 'string' ? 'utf-8' : detectEncoding(input)
  const raw = typeof input === 'string' ? input : decode(input, encoding)
  // Ctrl-Z is how DOS tools end a file.
  const body = (raw.endsWith('\x1a') ? raw.slice(0, -1) : raw).replace(/^\uFEFF+/, '')
  const text = keepLineEnds ? body : unifyLineEnds(body)
  const doubtAt = typeof input === 'string' ? -1 : findDoubt(text, input, encoding)
  return { text, encoding, doubtfulLine: doubtAt < 0 ? undefined : lineAt(text, doubtAt) }
}

function detectEncoding(bytes: Uint8Array): TextEncoding {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))
  if (marked) return marked[0]
  if (isUnmarkedUtf16(bytes, 'utf-16le')) return 'utf-16le'
  if (isUnmarkedUtf16(bytes, 'utf-16be')) return 'utf-16be'
  if (isWellFormed(bytes, 'utf-8')) return 'utf-8'

  // Text in a code page is hardly ever valid UTF-8 by chance, so mostly valid text is UTF-8 with damage.
  let balance = 0
  for (const character of new TextDecoder().decode(bytes))
    if (character > '\x7f') balance += character === '\uFFFD' ? -1 : 1
  return balance > 0 ? 'utf-8' : 'windows-1252'
}

/** Most files start with ASCII, and in UTF-16 every other byte of that is zero. */
function isUnmarkedUtf16(bytes: Uint8Array, encoding: 'utf-16le' | 'utf-16be'): boolean {
  const high = encoding === 'utf-16le' ? 1 : 0
  const start = bytes.subarray(0, 64)
  if (start.filter((byte, index) => byte === 0 && index % 2 === high).length > start.length / 4) return true
  const startsWithAscii = bytes[high] === 0 && bytes[1 - high] !== 0
  return startsWithAscii && isWellFormed(bytes, encoding) && !decode(bytes, encoding).includes('\0')
}

function isWellFormed(bytes: Uint8Array, encoding: TextEncoding): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes)
    return true
  } catch {
    return false
  }
}

function decode(bytes: Uint8Array, encoding: TextEncoding): string {
  if (encoding === 'windows-1252')
    return fromCodePoints(bytes.length, (index) => {
      const byte = bytes[index] as number
      return byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte
    })
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding).decode(bytes)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  return fromCodePoints(Math.ceil(bytes.length / 4), (index) => {
    const point = 4 * index + 4 > bytes.length ? Infinity : view.getUint32(4 * index, encoding === 'utf-32le')
    return point > 0x10ffff ? 0xfffd : point
  })
}

function fromCodePoints(count: number, pointAt: (index: number) => number): string {
  let text = ''
  for (let start = 0; start < count; start += PIECE) {
    const points: number[] = []
    for (let index = start; index < Math.min(count, start + PIECE); index++) points.push(pointAt(index))
    text += String.fromCodePoint(...points)
  }
  return text
}

/** A file that was converted to CRLF twice has two CRs before each LF. */
function unifyLineEnds(text: string): string {
  if (!text.includes('\r')) return text
  let unified = ''
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE
    while (text[end - 1] === '\r') end++
    unified += text
      .slice(start, end)
      .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
  }
  return unified
}

function findDoubt(text: string, bytes: Uint8Array, encoding: TextEncoding): number {
  if (encoding === 'windows-1252') return text.search(/\P{ASCII}/u)
  const replaced = text.indexOf('\uFFFD')
  return replaced < 0 || isWellFormed(bytes, encoding) ? -1 : replaced
}

function lineAt(text: string, offset: number): number {
  let line = 1
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++
  return line
}
