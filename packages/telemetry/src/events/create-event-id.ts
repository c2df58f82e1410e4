import { nanoid, urlAlphabet } from 'nanoid'

let prefix = ''
let used = urlAlphabet.length

/** A nanoid whose last character is a counter, so that 64 events share one draw of random bytes. */
export function createEventId(): string {
  if (used === urlAlphabet.length) {
    prefix = nanoid(20)
    used = 0
  }
  return prefix + urlAlphabet[used++]
}
