const MAX_LENGTH = 40

/** A value for a message: in quotes, on one line, and cut short if it is long. */
export function quote(value: unknown): string {
  const characters = [...String(value)]
  const ellipsis = characters.length > MAX_LENGTH ? '…' : ''
  return JSON.stringify(characters.slice(0, MAX_LENGTH).join('') + ellipsis)
}
