import { NonRetryableError, TimeoutError } from 'packflow'
import { errorReply } from './replies'

/** A failure that may not happen on another attempt. If `retryAfterMs` is set, the engine waits that long. */
export class TransientApiError extends Error {
  override readonly name = 'TransientApiError'
  readonly retryAfterMs?: number

  constructor(message: string, options: { retryAfterMs?: number; cause?: unknown } = {}) {
    super(message, options)
    this.retryAfterMs = options.retryAfterMs
  }
}

const BAD_KEY = 'YOUTUBE_BAD_KEY'
const QUOTA_SPENT = 'YOUTUBE_QUOTA_SPENT'
const PAUSED = 'YOUTUBE_PAUSED'

/** Someone is watching the command, and a longer wait would look like a hang. */
export const MAX_WAIT_SECONDS = 60

/** Whether every other request of the run would fail as this one did. */
export function affectsEveryRequest(error: Error): boolean {
  return error instanceof NonRetryableError && [BAD_KEY, QUOTA_SPENT, PAUSED].includes(error.code)
}

export function badKeyError(): Error {
  return new NonRetryableError('The YouTube API key is not valid. Check YOUTUBE_API_KEY.', { code: BAD_KEY })
}

/** Turns a refusal into one plain line, and decides whether it is worth another attempt. */
export function toApiError({ status, headers }: Response, body: unknown): Error {
  const { message = '', errors = [] } = errorReply.safeParse(body).data?.error ?? {}
  const hasReason = (...reasons: string[]) => errors.some(({ reason = '' }) => reasons.includes(reason))

  if (hasReason('keyInvalid', 'keyExpired') || /API key (not valid|expired)/i.test(message))
    return badKeyError()

  // Daily and per-minute limits share a status and a reason. Only the message tells them apart.
  const isRateLimit = status === 429 || hasReason('rateLimitExceeded', 'userRateLimitExceeded')
  if (hasReason('quotaExceeded', 'dailyLimitExceeded') || (isRateLimit && /per day/i.test(message))) {
    return new NonRetryableError(
      "This key's daily YouTube quota is spent. It resets at midnight Pacific Time.",
      {
        code: QUOTA_SPENT,
      },
    )
  }
  if (hasReason('playlistNotFound')) {
    return new NonRetryableError('None are public.', { code: 'YOUTUBE_NO_UPLOADS' })
  }

  const detail = message.replace(/<\/?(?:a|code)\b[^>]*>/g, '').replace(/\.?\s*$/, '')
  const answer = `YouTube answered ${status}${detail && `: ${detail}`}.`
  if (!isRateLimit && status < 500) return new NonRetryableError(answer, { code: 'YOUTUBE_REFUSED' })

  const seconds = Number(headers.get('retry-after')) || 0
  if (seconds > MAX_WAIT_SECONDS) {
    return new NonRetryableError(`${answer} Try again in ${Math.ceil(seconds / 60)} minutes.`, {
      code: PAUSED,
    })
  }
  return new TransientApiError(`${answer} Try again later.`, { retryAfterMs: seconds * 1000 })
}

/**
 * An error's message for someone who runs the app. The engine's own message for a timeout is meant for the
 * flow's author.
 */
export function describeFailure(error: Error): string {
  if (!(error instanceof TimeoutError)) return error.message
  return `YouTube did not answer within ${error.timeoutMs / 1000} seconds. Try again later.`
}
