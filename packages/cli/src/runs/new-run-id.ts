import { randomBytes } from 'node:crypto'

/** Unlike a nanoid it never looks like an option, and a double click selects all of it. */
export function newRunId(): string {
  return randomBytes(8).toString('hex')
}
