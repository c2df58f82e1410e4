import { type Command, CommanderError } from 'commander'
import type { ReportOptions } from '../commands/shared-options'
import { hidePasswords } from '../output/hide-passwords'
import { hideSecrets } from '../output/hide-secrets'
import { printJson, printNote } from '../output/print'
import { reserveStandardOutput, writeResult } from '../output/standard-output'
import { CommandError, EXIT, messageOf } from './command-error'
import { takeCleanups } from './lifetime'
import { reportError } from './report-error'

/** Runs the command that the arguments name, reports its error if it has one, and exits. */
export async function runProgram(program: Command): Promise<never> {
  let options: ReportOptions = {}
  program.hook('preAction', async (_, command) => {
    // The line with which to go on must repeat this flag.
    command.setOptionValue('trustDotenv', program.opts().trustDotenv)
    options = command.opts()
    reserveStandardOutput()
    const { applyDotenv } = await import('../input/apply-dotenv')
    applyDotenv(program.opts().trustDotenv)
  })
  // A reader such as `head` may leave early.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe)

  try {
    await Promise.race([program.parseAsync(), crash()])
  } catch (error) {
    process.exitCode = error instanceof CommanderError ? reportUsage(error) : reportError(error, options)
  }
  for (const cleanup of takeCleanups()) {
    try {
      await cleanup()
    } catch (error) {
      printNote(`Could not close a dependency: ${hideSecrets(messageOf(error))}`)
    }
  }
  await new Promise((done) => writeResult('', done))
  await new Promise((done) => process.stderr.write('', done))
  // A node may have left a timer or a socket open.
  process.exit()
}

/** Rejects when the user's code throws outside any phase, or awaits what can never happen. */
function crash(): Promise<never> {
  return new Promise((_, reject) => {
    process.on('uncaughtException', (error) => {
      reject(
        new CommandError(
          EXIT.runFailed,
          'UNCAUGHT_ERROR',
          `Uncaught error: ${hideSecrets(messageOf(error))}`,
          error,
        ),
      )
    })
    process.once('beforeExit', () => {
      const message =
        'Nothing is left that could finish the run: some code awaits a promise that never settles.'
      reject(new CommandError(EXIT.runFailed, 'STALLED', message))
    })
  })
}

/** Commander has printed its message, or the help. It stops before the options are known. */
function reportUsage({ exitCode, message }: CommanderError): number {
  if (exitCode === 0) return 0
  if (process.argv.includes('--json'))
    printJson({ status: 'invalid', error: { code: 'INVALID_USAGE', message: hidePasswords(message) } })
  return EXIT.mistake
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error
}
