import { PackflowError } from '@packflow/base'

/**
 * The store failed, or what it holds cannot be used. The code is `STORE_FAILED`, `STORE_FULL`,
 * `STORE_DAMAGED`, `NOT_A_STORE` or `UNSUPPORTED_FORMAT_VERSION`. A run is left as of its last write.
 */
export class StoreError extends PackflowError {
  protected static override readonly errorName: string = 'StoreError'
}

export function damagedRunError(runId: string, cause: unknown): PackflowError {
  // These say that the reader lacks something, not that the data does.
  const { code, message } = cause as PackflowError
  if (cause instanceof StoreError || code === 'MISSING_SECRET' || /not registered/.test(message))
    return cause as PackflowError
  const advice = 'Restore the store from a backup, or delete this run; the others are not affected.'
  return new StoreError('STORE_DAMAGED', `The stored run "${runId}" is damaged: ${message}. ${advice}`, {
    cause,
  })
}
