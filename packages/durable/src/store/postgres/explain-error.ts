import { PackflowError } from '@packflow/base'
import { StoreError } from '../store-error'

const NETWORK_CODE = /^E(CONN|HOST|NET|PIPE$|TIMEDOUT$|NOTFOUND$|AI_AGAIN$|NOENT$)/
/** Connection failures, a shutdown or start, too many clients, and conflicts between transactions. */
const TRANSIENT_STATE = /^(08...|57P0[1235]|53300|40001|40P01)$/
/** The errors of `pg` itself have no code. */
const LOST_CONNECTION = /^Connection terminated|timeout exceeded when trying to connect|is not queryable/

const EXPLANATIONS: [state: RegExp, code: string, advice: string][] = [
  [/^28/, 'STORE_FAILED', 'Check the user and the password.'],
  [/^3D000$/, 'NOT_A_STORE', 'Check its name, or create it with createdb.'],
  [/^42501$/, 'STORE_FAILED', 'Grant the user that right, or let one who has it open the store first.'],
  [/^42P07$/, 'NOT_A_STORE', "That table is another program's. Give the store a schema of its own."],
  [/^42P01$/, 'STORE_DAMAGED', 'A table of the store is gone. Restore it from a backup.'],
  [/^XX00[12]$/, 'STORE_DAMAGED', 'Restore the database from a backup.'],
  [/^53100$/, 'STORE_FULL', 'Free some space on its disk, then resume the run.'],
  [/^25006$/, 'STORE_FAILED', 'Connect to the primary, not to a replica.'],
  [/^22P05$/, 'STORE_FAILED', 'Use a database whose encoding is UTF8.'],
]

/** Whether the same statement may succeed in a moment. */
export function isTransient(error: unknown): boolean {
  const { code = '', message } = error as Error & { code?: string }
  return NETWORK_CODE.test(code) || TRANSIENT_STATE.test(code) || LOST_CONNECTION.test(message)
}

/** `place` names the database, and holds no password. */
export function explainError(place: string, cause: unknown): PackflowError {
  if (cause instanceof PackflowError) return cause
  const { code: state = '', message } = cause as Error & { code?: string }
  const [, code = 'STORE_FAILED', advice = ''] = EXPLANATIONS.find(([pattern]) => pattern.test(state)) ?? []
  // When every address of a host refuses, Node's error has a code and no message.
  const problem = isTransient(cause)
    ? `is not available: ${message || state}. Check the address, and that the server is running.`
    : `cannot be used: ${message}. ${advice}`
  return new StoreError(code, `The run store in ${place} ${problem}`.trimEnd(), { cause })
}
