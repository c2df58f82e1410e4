import { PackflowError } from '@packflow/base'

export const EXIT = { runFailed: 1, mistake: 2, paused: 3, heldElsewhere: 4, cancelled: 5 } as const

/** A mistake in the arguments or in a file that they name. Nothing has run. */
export function mistake(message: string, cause?: unknown): PackflowError {
  return new PackflowError('INVALID_USAGE', message, { cause })
}

/** Ends a command with an exit code of its choosing. Any other error counts as the user's mistake. */
export class CommandError extends PackflowError {
  constructor(
    readonly exitCode: number,
    code: string,
    message: string,
    cause?: unknown,
  ) {
    super(code, message, { cause })
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
