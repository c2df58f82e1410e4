import { isObject } from '@packflow/base'

/** A whole number that may be too long for a double, as JSON or YAML writes it. */
const LONG_WHOLE = /(?<![\w.])(?:(\d{16,})(?:\.0*)?|(0x[\da-f]{14,}|0o[0-7]{18,}))(?![\w.])/gi

/** The whole numbers in `text` that lost digits when it was parsed into `value`. */
export function findRoundedNumbers(text: string, value: unknown): string[] {
  const literals = new Set(
    Array.from(text.matchAll(LONG_WHOLE), ([, decimal, other]) => decimal ?? other ?? ''),
  )
  if (literals.size === 0) return []
  // A literal that is not among these stood inside a string.
  const parsed = numbersIn(value)
  return [...literals].filter((literal) => {
    const number = Number(literal)
    return (
      parsed.has(number) && number.toLocaleString('en', { useGrouping: false }) !== String(BigInt(literal))
    )
  })
}

/** Whether `value` holds a number that may have lost digits. Use it when the text that was parsed is not known. */
export function mayHoldRoundedNumber(value: unknown): boolean {
  return [...numbersIn(value)].some(
    (number) => number > Number.MAX_SAFE_INTEGER && /\d{15}/.test(String(number)),
  )
}

function numbersIn(root: unknown): Set<number> {
  const numbers = new Set<number>()
  // A set, because a YAML alias can make a cycle. Its iterator also visits what is added on the way.
  const values = new Set([root])
  for (const value of values) {
    if (typeof value === 'number') numbers.add(Math.abs(value))
    if (!isObject(value)) continue
    for (const [key, inner] of Object.entries(value)) {
      // YAML reads an unquoted key as a number, and then turns that into text.
      if (String(Number(key)) === key) numbers.add(Math.abs(Number(key)))
      values.add(inner)
    }
  }
  return numbers
}
