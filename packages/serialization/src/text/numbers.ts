import type { Source } from './source'

/** A double holds any decimal of this many digits. */
const SAFE_DIGITS = 15

const WHOLE = /^[-+]?(\d+|0x[\da-f]+|0o[0-7]+)$/i

/** A quick test that passes over the numbers that are too short to lose anything. */
export function mayLoseDigits(literal: string): boolean {
  return literal.length > SAFE_DIGITS || /e[-+]?\d{3}/i.test(literal)
}

/** Whether `literal`, as a JavaScript number, would have other digits than those written. */
export function losesDigits(literal: string): boolean {
  if (!mayLoseDigits(literal)) return false
  const value = Math.abs(Number(literal))
  if (/^0[xo]/.test(literal)) return !Number.isSafeInteger(value)
  const digits = digitsOf(literal)
  if (digits === digitsOf(String(value))) return false
  // C and NumPy print more digits of a fraction than JavaScript does, as in 0.10000000000000001.
  return WHOLE.test(literal) || digits !== digitsOf(value.toPrecision(Math.min(digits.length, 100)))
}

function digitsOf(literal: string): string {
  const digits = literal.replace(/e.*|\D/gi, '').replace(/^0+/, '')
  return digits.slice(0, digits.search(/[1-9]0*$/) + 1)
}

/**
 * Whether the number at `offset` must be read as text to keep its digits. In a run's data it is kept as text.
 * A flow file is refused instead, because its author can add quotes. A long fraction stays a number, with a
 * warning.
 */
export function isKeptAsText(literal: string, offset: number, source: Source): boolean {
  if (!mayLoseDigits(literal)) return false
  const value = Number(literal)
  const isTooLarge = !Number.isFinite(value) || (WHOLE.test(literal) && !Number.isSafeInteger(value))
  // A long number is kept as text even if it would lose no digits, so that all the ids in a list have one
  // type.
  if (isTooLarge && source.kind === 'data') {
    source.warnAt(offset, 'This number is too long for JavaScript, so it is kept as text. Put it in quotes.')
    return true
  }
  if (!losesDigits(literal)) return false
  if (isTooLarge)
    throw source.errorAt(
      offset,
      'This number is too long for JavaScript, which would change its digits. Put it in quotes to keep it as text.',
    )
  source.warnAt(offset, 'This number is rounded to about 16 digits. To keep all of them, put it in quotes.')
  return false
}
