import { PackflowError } from '@packflow/base'

/** Work was stopped because the run was cancelled or another branch failed. `cause` holds the reason. */
export class AbortError extends PackflowError {
  protected static override readonly errorName: string = 'AbortError'

  constructor(message: string, cause: unknown) {
    super('ABORTED', message, { cause })
  }
}

export function cancellationFor(reason: unknown): AbortError {
  return new AbortError(
    `The run was cancelled: ${reason instanceof Error ? reason.message : String(reason)}`,
    reason,
  )
}
