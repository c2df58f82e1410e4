import type { Violation } from '@packflow/contracts'
import { ContractValidationError, PackflowError } from '@packflow/core'

const STATUSES = {
  INVALID_REQUEST: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  NOT_PENDING: 409,
  TURN_IN_PROGRESS: 409,
  CONFLICT: 409,
  BODY_TOO_LARGE: 413,
  NOT_JSON: 415,
  IDEMPOTENCY_KEY_REUSED: 422,
  SERVER_FAILED: 500,
  MCP_NOT_INSTALLED: 501,
  UNAVAILABLE: 503,
} as const

const MAX_VIOLATIONS = 50

/** An error that is fit for a client to read. */
export class HttpError extends PackflowError {
  readonly status: (typeof STATUSES)[keyof typeof STATUSES]

  constructor(
    code: keyof typeof STATUSES,
    message: string,
    private readonly details: { violations?: Violation[]; runId?: string } = {},
  ) {
    super(code, message)
    this.status = STATUSES[code]
  }

  toJSON(): object {
    return { code: this.code, message: this.message, ...this.details }
  }
}

export function invalidRequest(subject: string, all: readonly Violation[]): HttpError {
  const violations = all
    .slice(0, MAX_VIOLATIONS)
    .map(({ key, errors }) => ({ key, errors: errors.slice(0, MAX_VIOLATIONS) }))
  const summary = violations.map(({ key, errors }) => `"${key}": ${errors[0]}`).join('; ')
  return new HttpError('INVALID_REQUEST', `${subject} is not valid. ${summary}`, { violations })
}

export const runNotFound = (): HttpError => new HttpError('NOT_FOUND', 'There is no such run.')

/**
 * Converts any error to one that a client may read. If the client did not cause it, the original goes to
 * `report`.
 */
export function toHttpError(error: unknown, report: (error: unknown) => void): HttpError {
  if (error instanceof HttpError) return error
  switch (error instanceof PackflowError && error.code) {
    case 'RUN_NOT_FOUND':
      return runNotFound()
    case 'ALREADY_ANSWERED':
    case 'UNKNOWN_QUESTION':
      return new HttpError('NOT_PENDING', 'That question has been answered already.')
    case 'DEADLINE_PASSED':
      return new HttpError('NOT_PENDING', 'The deadline of that question has passed.')
    case 'INBOX_FULL':
      return new HttpError('CONFLICT', 'The run has too many messages that no question has taken.')
    case 'RUN_ENDED':
      return new HttpError('CONFLICT', 'The run has ended.')
    case 'RUN_IN_PROGRESS':
      return new HttpError('CONFLICT', 'The run is under way already.')
    case 'RUNNER_STOPPED':
      return new HttpError('UNAVAILABLE', 'The server is shutting down. Try again.')
    case 'UNMET_INPUTS':
    case 'GRAPH_CHANGED':
      report(error)
      return new HttpError('CONFLICT', 'The flow has changed since this run began, so the run cannot go on.')
  }
  report(error)
  return new HttpError('SERVER_FAILED', 'The server failed. Its log has the details.')
}

/** Use it to catch a call that takes a client's answers. A contract violation there becomes a 400. */
export function blameAnswer(error: unknown): never {
  throw error instanceof ContractValidationError ? invalidRequest('The answer', error.violations) : error
}
