import type { Advice } from '@packflow/base'
import { NonRetryableError, PackflowError } from '@packflow/core'

/** A call failed in a way that may pass: 408, 409, 429, 5xx, no connection, a broken stream or an empty reply. */
export class ModelUnavailableError extends PackflowError {
  protected static override readonly errorName: string = 'ModelUnavailableError'

  readonly statusCode: number | undefined
  /** From the Retry-After header. The next attempt waits at least this long. */
  readonly retryAfterMs: number | undefined

  constructor(
    message: string,
    details: { statusCode?: number; retryAfterMs?: number; cause?: unknown; advice?: Advice } = {},
  ) {
    super('MODEL_UNAVAILABLE', message, { cause: details.cause, advice: details.advice })
    this.statusCode = details.statusCode
    this.retryAfterMs = details.retryAfterMs
  }
}

/** The provider refused the request, as with 400, 401, a spent quota or a content filter, and would refuse it again. */
export class ModelRequestError extends NonRetryableError {
  protected static override readonly errorName: string = 'ModelRequestError'

  readonly statusCode: number | undefined

  constructor(message: string, details: { statusCode?: number; cause?: unknown; advice?: Advice } = {}) {
    super(message, { code: 'MODEL_REQUEST_REFUSED', cause: details.cause, advice: details.advice })
    this.statusCode = details.statusCode
  }
}

/** The reply ended at the token limit, or filled the context window. `text` is as much as was written. */
export class ReplyCutOffError extends NonRetryableError {
  protected static override readonly errorName: string = 'ReplyCutOffError'

  constructor(
    nodeId: string,
    readonly text: string,
    limit = 'the token limit',
    advice: Advice = { kind: 'allow-longer-reply', text: 'Raise maxOutputTokens, or ask for less at once.' },
  ) {
    super(`Node "${nodeId}" got a reply that was cut off by ${limit}.`, { code: 'REPLY_CUT_OFF', advice })
  }
}
