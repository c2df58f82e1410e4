import type { Advice } from '@packflow/base'
import { PackflowError } from '@packflow/core'
import { ModelRequestError, ModelUnavailableError } from './model-errors'
import { plainCause } from './plain-cause'

/** What the AI SDK's errors and the providers' own error events may hold. */
interface Failure {
  name?: string
  message?: string
  type?: string
  code?: unknown
  statusCode?: number
  url?: string
  responseHeaders?: Record<string, string>
  responseBody?: string
  /** An error event of the Responses API holds the error itself here. */
  error?: Failure
  data?: { error?: Failure }
}

const PASSING_STATUSES = [408, 409, 429]
const MISUSE = /^AI_(Load|Invalid(Prompt|Argument|Message)|Unsupported|MissingToolResults|NoSuch)/
const REFUSAL_EVENT = /^(invalid_request|authentication|permission)_error$/
const MAX_DETAIL_LENGTH = 500

const FIXES: Readonly<Record<number, string>> = {
  401: 'Check the API key.',
  403: 'Check that the API key may use this model.',
  404: 'Check the name of the model, and the base URL, which usually ends in /v1.',
}

const SLOW_DOWN: Advice = {
  kind: 'slow-down',
  text: 'Raise maxRetries, or share a createLimiter() between the nodes that call it.',
}
const CHECK_THE_REQUEST: Advice = { kind: 'check-request', text: "Check the node's messages and settings." }
export const SHORTEN_THE_REQUEST: Advice = {
  kind: 'fit-context-window',
  text: 'Set maxInputTokens below its size, or shorten the prompt.',
}

/** Causes that no retry cures, whatever status they come with. Each is known by its code or by its wording. */
const FINAL_CAUSES: [sign: RegExp, fix: string, advice?: Advice][] = [
  [
    /insufficient_quota|billing_error|credit balance is too low|insufficient balance/i,
    "The account's quota or credit is used up. Check its plan and billing.",
  ],
  [
    /context_length_exceeded|maximum context length|exceeds the (available )?context|prompt is too long|input token count.*exceeds/i,
    "The request does not fit the model's context window.",
    SHORTEN_THE_REQUEST,
  ],
]

/**
 * Turns a provider's failure into a `ModelUnavailableError` if a retry may help, and otherwise a
 * `ModelRequestError`.
 */
export function explainFailure(nodeId: string, modelName: string, cause: unknown): Error {
  if (cause instanceof PackflowError) return cause
  const event: Failure = Object(cause)
  const failure: Failure = event.message === undefined && event.error ? Object(event.error) : event
  const original = failure === event ? cause : failure
  const statusCode = [failure.statusCode, failure.code].find(isErrorStatus)
  const detail = String(failure.message ?? cause)
    .slice(0, MAX_DETAIL_LENGTH)
    .replace(/[.\s]+$/, '')
  const server = failure.url && URL.canParse(failure.url) ? ` at ${new URL(failure.url).origin}` : ''
  const problem = `Node "${nodeId}" got no reply from "${modelName}"${server}: ${statusCode ? `HTTP ${statusCode}, ` : ''}${detail}.`
  const evidence = [
    failure.code,
    failure.type,
    failure.message,
    failure.responseBody,
    failure.data?.error?.code,
  ].join(' ')
  const [, finalFix, finalAdvice] = FINAL_CAUSES.find(([sign]) => sign.test(evidence)) ?? []
  const fix = finalFix ?? (statusCode && FIXES[statusCode])

  const isRefusal = statusCode
    ? statusCode < 500 && !PASSING_STATUSES.includes(statusCode)
    : MISUSE.test(failure.name ?? '') || REFUSAL_EVENT.test(failure.type ?? '')
  if (finalFix || isRefusal) {
    const [message, advice] = fix ? [`${problem} ${fix}`, finalAdvice] : [problem, CHECK_THE_REQUEST]
    return new ModelRequestError(message, { statusCode, advice, cause: plainCause(original) })
  }
  const advice = statusCode === 429 ? SLOW_DOWN : undefined
  const message = advice ? problem : `${problem} Check that the server is running, or try again later.`
  return new ModelUnavailableError(message, {
    advice,
    statusCode,
    retryAfterMs: readRetryAfter(failure),
    cause: plainCause(original),
  })
}

function isErrorStatus(value: unknown): value is number {
  return typeof value === 'number' && value >= 400 && value < 600
}

function readRetryAfter({ responseHeaders: headers = {} }: Failure): number | undefined {
  const secondsOrDate = headers['retry-after']
  const waitMs = [
    Number(headers['retry-after-ms']),
    Number(secondsOrDate) * 1000,
    Date.parse(secondsOrDate ?? '') - Date.now(),
  ].find(Number.isFinite)
  return waitMs === undefined ? undefined : Math.max(0, waitMs)
}
