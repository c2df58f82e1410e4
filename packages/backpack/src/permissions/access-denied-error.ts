import { PackflowError } from '@packflow/base'
import type { Use } from './permissions'

/** A node used a key that its permissions, or its contract under `enforceContracts`, do not allow. */
export class AccessDeniedError extends PackflowError {
  protected static override readonly errorName: string = 'AccessDeniedError'

  constructor(
    readonly nodeId: string,
    readonly key: string,
    readonly operation: Use,
    reason: string,
  ) {
    super('ACCESS_DENIED', `Node "${nodeId}" may not ${operation} "${key}": ${reason}`)
  }
}
