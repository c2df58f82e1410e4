const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder',
  ENOTDIR: 'Part of that path is not a folder',
  EISDIR: 'It is a folder',
  EACCES: 'Permission is denied',
  ENOSPC: 'The disk is full',
}

/**
 * Why a file could not be read or written, as a sentence to follow `Cannot read notes.txt.`
 *
 * @example
 * ```ts
 * import { readFile } from 'node:fs/promises'
 * import { describeFileError } from '@packflow/base/node'
 *
 * console.log(await readFile('missing.txt').catch(describeFileError)) // There is no such file or folder.
 * ```
 */
export function describeFileError(error: unknown): string {
  const { code = '', message = String(error) } = Object(error) as NodeJS.ErrnoException
  return `${REASONS[code] ?? message.replace(/\.$/, '')}.`
}
