import { type CodecError, PackflowError } from '@packflow/base'

/**
 * The store failed, or what it holds cannot be used. The code is `STORE_FAILED`, `STORE_FULL`,
 * `STORE_DAMAGED`, `NOT_A_STORE`, `UNSUPPORTED_FORMAT_VERSION`, `MISSING_KEY` or `NOT_ENCRYPTED`.
 * A run is left as of its last write.
 */
export class StoreError extends PackflowError {
  protected static override readonly errorName: string = 'StoreError'
}

export function damagedRunError(runId: string, cause: unknown): PackflowError {
  // These errors mean that this process lacks something, and not that the data is damaged.
  const { code, message, unregisteredClass } = cause as CodecError
  if (cause instanceof StoreError || code === 'MISSING_SECRET' || unregisteredClass !== undefined)
    return cause as PackflowError
  const advice = 'Restore the store from a backup, or delete this run; the others are not affected.'
  return new StoreError('STORE_DAMAGED', `The stored run "${runId}" is damaged: ${message}. ${advice}`, {
    cause,
  })
}

/** Starts each text that `encryptedStore` has written. The number is that of its format. */
export const ENCRYPTED = 'encrypted1:'
const UNREADABLE = 'unreadable:'

/** Stands in for a detail that a store could not read, and says why. */
export function unreadableDetail({ code, message, advice }: PackflowError): string {
  return UNREADABLE + JSON.stringify({ code, message, advice })
}

export function assertReadable(runId: string, detail: string): void {
  if (detail.startsWith(ENCRYPTED))
    throw new StoreError('MISSING_KEY', `Run "${runId}" is encrypted.`, {
      advice: { kind: 'give-store-key', text: 'Open its store with encryptedStore(store, { keys }).' },
    })
  if (!detail.startsWith(UNREADABLE)) return
  // The message already ends with the advice.
  const { code, message, ...fields } = JSON.parse(detail.slice(UNREADABLE.length))
  throw Object.assign(new StoreError(code, message), fields)
}
