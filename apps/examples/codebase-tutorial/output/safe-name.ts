/** With a chapter's number and extension, this many four-byte letters still fit in a file name. */
const MAX_LENGTH = 50

/**
 * Turns any text into a safe path segment: runs of letters and digits, separated by a single `_`, `-` or `.`.
 */
export function safeName(text: string, fallback: string): string {
  const joined = text
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, (gap) => (gap === '-' || gap === '.' ? gap : '_'))
  return (
    [...joined]
      .slice(0, MAX_LENGTH)
      .join('')
      .replace(/^[_.-]|[_.-]$/g, '') || fallback
  )
}
