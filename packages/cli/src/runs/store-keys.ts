import { encryptedStore, type Runner, type RunStore } from '@packflow/durable'
import { printNote } from '../output/print'
import { mistake } from '../process/command-error'

/**
 * The store, encrypted if `PACKFLOW_STORE_KEY` is set. No option takes a key, since arguments show in the
 * process list. An empty variable is refused: it is usually a secret that a deployment has failed to fill in.
 */
export function withStoreKeys(store: RunStore): RunStore {
  const { PACKFLOW_STORE_KEY: keys, PACKFLOW_STORE_ALLOW_PLAIN: allowPlain = '' } = process.env
  if (keys === undefined) return store
  try {
    return encryptedStore(store, { keys: keys.split(','), allowPlain: /^(1|true)$/i.test(allowPlain.trim()) })
  } catch (error) {
    const problem =
      keys.trim() === ''
        ? 'is empty'
        : 'must hold keys of 32 bytes in base64 or hex, with commas between them'
    throw mistake(`PACKFLOW_STORE_KEY ${problem}. Make a key with: openssl rand -base64 32`, error)
  }
}

/** For a command that adds runs. A store that cannot be read is left for the command itself to report. */
export async function warnIfKeyIsMissing(runner: Runner): Promise<void> {
  if (process.env.PACKFLOW_STORE_KEY !== undefined) return
  const [latest] = await runner.list({ limit: 1 }).catch(() => [])
  if (Object(latest?.error).code === 'MISSING_KEY')
    printNote(
      "warning: The store's latest run is encrypted, but PACKFLOW_STORE_KEY is not set, so new runs will not be encrypted.",
    )
}
