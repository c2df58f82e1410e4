import { type Advice, PackflowError } from '@packflow/base'

/**
 * Throw this from `exec` to skip the remaining attempts. `execFallback` and error edges still apply.
 *
 * @example
 * ```ts
 * import { Node, NonRetryableError } from 'packflow'
 *
 * class Download extends Node {
 *   override async exec(url: string) {
 *     const response = await fetch(url)
 *     if (response.status === 404) throw new NonRetryableError(`There is no page at ${url}.`)
 *     return response.text()
 *   }
 * }
 * ```
 */
export class NonRetryableError extends PackflowError {
  protected static override readonly errorName: string = 'NonRetryableError'

  /** `code` defaults to `NON_RETRYABLE`. */
  constructor(message: string, options?: { code?: string; cause?: unknown; advice?: Advice }) {
    super(options?.code ?? 'NON_RETRYABLE', message, options)
  }
}
