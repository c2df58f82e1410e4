import { readName } from './columns/read-name'

export interface ParsedCount {
  value: number
  /** `rounded` for `1.2M` and `1.2E+06`; `dotAsThousands` for `1.234`, which could be a fraction. */
  caveat?: 'rounded' | 'dotAsThousands'
}

// The groups before the last may have two digits, as in India: 12,34,567.
const GROUPED = /^[1-9]\d{0,2}([,.'’ _])(?:\d{2,3}\1)*\d{3}(?:(?!\1)[.,]0+)?$/
const PLAIN = /^(\d+)(?:[.,]0+)?$/
const SCALED = /^(\d+(?:[.,]\d+)?) ?(?:([kmb])|e\+?(\d+))$/i
const EXPONENTS: Record<string, number> = { k: 3, m: 6, b: 9 }

/**
 * Reads a count as people and spreadsheets write it, or gives undefined. Counts are whole, so `1,234` and
 * `1.234` are both thousands, unless their separator is the `decimalMark` of their column.
 */
export function parseCount(cell: string, decimalMark?: string): ParsedCount | undefined {
  const text = cell
    .normalize('NFKC')
    .replace(/\s+/g, ' ')
    .replace(/^\+| ?(?:view|like|comment)s?$/gi, '')
    .replace(/ (\p{L}{3,})$/u, (ending, word) => (namesCount(word) ? '' : ending))
  const parsed = /^no$/i.test(text) ? { value: 0 } : (parseExact(text, decimalMark) ?? parseScaled(text))
  return parsed && Number.isSafeInteger(parsed.value) ? parsed : undefined
}

/**
 * Finds a column's decimal mark, from a cell in which it can mean nothing else, such as `1234.000` or `12,0`.
 */
export function findDecimalMark(cells: string[]): string | undefined {
  for (const cell of cells) {
    const match = /^(?:\d{4,}([.,])\d+|\d+([.,])\d{1,2})$/.exec(cell)
    if (match) return match[1] ?? match[2]
  }
  return undefined
}

/** Text copied from YouTube says what it counts, in any language: "2,390 vistas". */
function namesCount(word: string): boolean {
  const { meanings } = readName(word)
  return meanings.has('views') || meanings.has('likes') || meanings.has('comments')
}

function parseExact(text: string, decimalMark: string | undefined): ParsedCount | undefined {
  const separator = GROUPED.exec(text)?.[1]
  if (separator) {
    const groups = text.split(separator)
    const isAmbiguous = groups.length === 2 && groups[1]?.length === 3
    if (!isAmbiguous || separator !== decimalMark) {
      const value = Number.parseInt(groups.join(''), 10)
      return isAmbiguous && separator === '.' ? { value, caveat: 'dotAsThousands' } : { value }
    }
  }
  const digits = PLAIN.exec(text)?.[1]
  return digits ? { value: Number(digits) } : undefined
}

function parseScaled(text: string): ParsedCount | undefined {
  const [, digits, suffix, exponent] = SCALED.exec(text) ?? []
  // "1,234K" is 1,234,000 to some readers and 1,234 to others.
  if (!digits || (suffix && /,\d{3}$/.test(digits))) return undefined
  const power = suffix ? EXPONENTS[suffix.toLowerCase()] : exponent
  return { value: Math.round(Number(`${digits.replace(',', '.')}e${power}`)), caveat: 'rounded' }
}
