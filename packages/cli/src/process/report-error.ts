import type { ReportOptions } from '../commands/shared-options'
import { hidePasswords } from '../output/hide-passwords'
import { inCommandTerms } from '../output/in-command-terms'
import { printJson, printNote } from '../output/print'
import { printStack } from '../output/print-stack'
import { CommandError, EXIT } from './command-error'

const STATUS_BY_EXIT_CODE: Record<number, string> = {
  [EXIT.runFailed]: 'failed',
  [EXIT.mistake]: 'invalid',
  [EXIT.heldElsewhere]: 'running',
}

let storedRun: { runId: string; resumeLine: string } | undefined

/**
 * Call this once a stored run has begun. From then on, an error counts as a failure of the run, and says how to go
 * on.
 */
export function noteStoredRun(runId: string, resumeLine: string): void {
  storedRun = { runId, resumeLine }
}

/** Prints the error that ends a command, and returns the exit code for it. */
export function reportError(error: unknown, { json, trace }: ReportOptions): number {
  const { code, problems, cause } = Object(error)
  const exitCode = error instanceof CommandError ? error.exitCode : storedRun ? EXIT.runFailed : EXIT.mistake
  const message = hidePasswords(error instanceof CommandError ? error.message : inCommandTerms(error))
  printNote(message)
  if (trace) printStack(cause)
  if (storedRun && exitCode === EXIT.runFailed)
    printNote(`To go on from the last write:\n  ${storedRun.resumeLine}`)
  if (json) {
    const status = STATUS_BY_EXIT_CODE[exitCode] ?? 'cancelled'
    printJson({
      status,
      runId: storedRun?.runId,
      error: { code, message, nodeId: Object(cause).nodeId, problems },
    })
  }
  return exitCode
}
