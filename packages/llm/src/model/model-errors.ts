import { NonRetryableError, PackflowError } from '@packflow/core'

/** A call failed in a way that may pass: 408, 409, 429, 5xx, no connection, a broken stream or an empty reply. */
export class ModelUnavailableError extends PackflowError {
  protected static override readonly errorName: string = 'ModelUnavailableError'

  readonly statusCode: number | undefined
  /** From the Retry-After header. The next attempt waits at least this long. */
  readonly retryAfterMs: number | undefined

  constructor(
    message: string,
    details: { statusCode?: number; retryAfterMs?: number; cause?: unknown } = {},
  ) {
    super('MODEL_UNAVAILABLE', message, { cause: details.cause })
    this.statusCode = details.statusCode
    this.retryAfterMs = details.retryAfterMs
  }
}

/** The provider refused the request, as with 400, 401, a spent quota or a content filter, and would refuse it again. */
export class ModelRequestError extends NonRetryableError {
  protected static override readonly errorName: string = 'ModelRequestError'

  readonly statusCode: number | undefined

  constructor(message: string, details: { statusCode?: number; cause?: unknown } = {}) {
    super(message, { code: 'MODEL_REQUEST_REFUSED', cause: details.cause })
    this.statusCode = details.statusCode
  }
}

/** The reply ended at the token limit, or filled the context window. `text` is as much as was written. */
export class ReplyCutOffError extends NonRetryableError {
  protected static override readonly errorName: string = 'ReplyCutOffError'

  constructor(
    nodeId: string,
    readonly text: string,
    cause = 'the token limit. Raise maxOutputTokens, or ask for less at once.',
  ) {
    super(`Node "${nodeId}" got a reply that was cut off by ${cause}`, { code: 'REPLY_CUT_OFF' })
  }
}
