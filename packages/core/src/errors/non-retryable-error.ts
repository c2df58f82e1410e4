import { type Advice, PackflowError } from '@packflow/base'

/** Thrown from `exec`, it skips the remaining attempts. `execFallback` and error edges still apply. */
export class NonRetryableError extends PackflowError {
  protected static override readonly errorName: string = 'NonRetryableError'

  /** `code` defaults to `NON_RETRYABLE`. */
  constructor(message: string, options?: { code?: string; cause?: unknown; advice?: Advice }) {
    super(options?.code ?? 'NON_RETRYABLE', message, options)
  }
}
