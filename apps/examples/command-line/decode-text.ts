import { isUtf8 } from 'node:buffer'
// Not TextDecoder: some Node releases read Windows-1252 as Latin-1, which loses €, curly quotes and dashes.
import iconv from 'iconv-lite'

// UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
const BYTE_ORDER_MARKS = Object.entries({
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
})

/** The text in whichever encoding the bytes seem to have, with no byte-order mark and `\n` for each line end. */
export function decodeText(bytes: Buffer): string {
  return iconv.decode(bytes, detectEncoding(bytes)).replace(/\r\n?/g, '\n')
}

/** A Unicode encoding where the bytes show one, and otherwise `windows-1252`. */
export function detectEncoding(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4)
  const wide = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark))?.[0] ?? detectUnmarkedUtf16(bytes)
  if (wide) return wide
  if (isUtf8(bytes)) return 'utf-8'

  // Text in a code page is hardly ever valid UTF-8 by chance, so mostly valid text is UTF-8 with damage.
  const text = bytes.toString('utf8')
  const damaged = text.match(/\ufffd/g)?.length ?? 0
  const intact = text.match(/[\u0080-\ufffc]/g)?.length ?? 0
  return intact > damaged ? 'utf-8' : 'windows-1252'
}

/** Most files start with ASCII, and in UTF-16 every other byte of that is zero. */
function detectUnmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 64)
  const isMostlyZero = (parity: number) =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4
  if (isMostlyZero(1)) return 'utf-16le'
  return isMostlyZero(0) ? 'utf-16be' : undefined
}
