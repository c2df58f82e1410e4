import { PackflowError } from '@packflow/base'
import { warn } from '@packflow/telemetry/internal'

/** In an outage everything fails again and again, with the same words. */
const REPEAT_WARNING_MS = 10_000

/** Passes trouble that is being worked around to `onError`, or else warns of it now and then. It never throws. */
export function troubleReporter(onError: (error: Error) => void = warnRarely()): (error: Error) => void {
  const tell = async (error: Error): Promise<void> => onError(error)
  // A handler that throws or rejects must not stop the recovery that it was told of, or end the process.
  return (error) => void tell(error).catch(() => {})
}

/** Says that this process leaves a run alone. The message of `cause` follows `lead`, and keeps its advice. */
export function runLeftError(runId: string, lead: string, cause: Error): PackflowError {
  const { advice } = cause as PackflowError
  const error = new PackflowError('RUN_LEFT', `${lead} ${cause.message}`, { cause })
  return Object.assign(error, { runId }, advice && { advice })
}

const warnOnConsole = (error: Error): void => warn((error as PackflowError).code, error.message, undefined)

/** Passes each error on to `show`, unless one with the same message has been shown in the last ten seconds. */
export function warnRarely(show = warnOnConsole): (error: Error) => void {
  const warnedAt = new Map<string, number>()
  return (error) => {
    const now = performance.now()
    for (const [message, time] of warnedAt) {
      if (now - time < REPEAT_WARNING_MS) break
      warnedAt.delete(message)
    }
    if (warnedAt.has(error.message)) return
    warnedAt.set(error.message, now)
    show(error)
  }
}
