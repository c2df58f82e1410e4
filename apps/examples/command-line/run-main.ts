import { AbortError } from 'packflow'
import { applyDotenv } from './apply-dotenv'
import { printNote } from './plain-text'

const EXIT_FAILED = 1
const EXIT_INTERRUPTED = 130

/**
 * Runs a command as the main program. It loads `.env` first, and turns an error into a message and an exit
 * code.
 */
export async function runMain(
  command: (argv: string[]) => Promise<void>,
  describeFailure: (error: Error) => string,
): Promise<void> {
  // A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') fail(`error: Cannot write the results. ${error.message}`, EXIT_FAILED)
  })
  // If standard error is closed, errors cannot be reported, but the results may still be wanted.
  process.stderr.on('error', () => {})

  try {
    applyDotenv()
    await command(process.argv.slice(2))
  } catch (error) {
    if (error instanceof AbortError) fail('Cancelled.', EXIT_INTERRUPTED)
    else fail(`error: ${describeFailure(error as Error)}`, EXIT_FAILED)
  }
}

function fail(message: string, exitCode: number): void {
  printNote(message)
  process.exitCode = exitCode
}
