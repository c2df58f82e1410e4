import { PackflowError } from '@packflow/base'
import { StoreError } from '../store-error'

const EXPLANATIONS: [pattern: RegExp, code: string, problem: string][] = [
  [
    /NOTADB|not a database/i,
    'NOT_A_STORE',
    'is not a Packflow run store, or its header is damaged. Check the path.',
  ],
  [
    /CORRUPT|malformed/i,
    'STORE_DAMAGED',
    'is damaged. Restore it from a backup, or save what you can with the .recover command of sqlite3.',
  ],
  [
    /FULL|disk is full/i,
    'STORE_FULL',
    'cannot grow, because the disk is full. Free some space, then resume the run.',
  ],
  [
    /IOERR|disk I\/O/i,
    'STORE_FAILED',
    'could not be read or written. Check that the disk has space, then resume the run.',
  ],
  [
    /READONLY|readonly/i,
    'STORE_FAILED',
    'is read-only. Check the permissions of the file and of its folder.',
  ],
  [
    /BUSY|LOCKED|is locked/i,
    'STORE_FAILED',
    'stayed locked by another process. Try again once that has finished.',
  ],
]

export function explainError(path: string, cause: unknown): PackflowError {
  if (cause instanceof PackflowError) return cause
  const { code: given = '', message } = cause as Error & { code?: string }
  const [, code, problem] = EXPLANATIONS.find(([pattern]) => pattern.test(`${given} ${message}`)) ?? []
  return new StoreError(code ?? 'STORE_FAILED', `"${path}" ${problem ?? `cannot be used: ${message}`}`, {
    cause,
  })
}

export function isBusy(error: unknown): boolean {
  return /is locked/.test((error as Error).message)
}
