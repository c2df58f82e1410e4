import { crc32 } from 'node:zlib'

// SQLite notices damage to its own structures, but would hand back a changed letter of a value as it is.

const LENGTH = 7

function checksumOf(text: string): string {
  return crc32(text).toString(36).padStart(LENGTH, '0')
}

/** The text followed by its checksum. */
export function seal(text: string): string {
  return text + checksumOf(text)
}

/** Undefined if the text is not as it was sealed. */
export function unseal(sealed: string): string | undefined {
  const text = sealed.slice(0, -LENGTH)
  return sealed.endsWith(checksumOf(text)) ? text : undefined
}
