import { inspect } from 'node:util'
import { type Command, CommanderError } from 'commander'
import type { ReportOptions } from '../commands/shared-options'
import { hidePasswords } from '../output/hide-passwords'
import { inCommandTerms } from '../output/in-command-terms'
import { printJson, printNote } from '../output/print'
import { CommandError, EXIT, messageOf } from './command-error'
import { takeCleanups } from './lifetime'

const STATUS_BY_EXIT_CODE: Record<number, string> = {
  [EXIT.runFailed]: 'failed',
  [EXIT.mistake]: 'invalid',
  [EXIT.heldElsewhere]: 'running',
}

/** Runs the command that the arguments name, reports its error if it has one, and exits. */
export async function runProgram(program: Command): Promise<never> {
  let options: ReportOptions = {}
  program.hook('preAction', async (_, command) => {
    options = command.opts()
    const { loadDotenv } = await import('../input/load-dotenv')
    await loadDotenv()
  })
  // A reader such as `head` may leave early.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe)

  try {
    await Promise.race([program.parseAsync(), crash()])
  } catch (error) {
    process.exitCode =
      error instanceof CommanderError ? error.exitCode && EXIT.mistake : report(error, options)
  }
  for (const cleanup of takeCleanups()) {
    try {
      await cleanup()
    } catch (error) {
      printNote(`Could not close a dependency: ${messageOf(error)}`)
    }
  }
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
  )
  // A node may have left a timer or a socket open.
  process.exit()
}

/** Rejects when the user's code throws outside any phase, or awaits what can never happen. */
function crash(): Promise<never> {
  return new Promise((_, reject) => {
    process.on('uncaughtException', (error) => {
      reject(new CommandError(EXIT.runFailed, 'UNCAUGHT_ERROR', `Uncaught error: ${messageOf(error)}`, error))
    })
    process.once('beforeExit', () => {
      const message =
        'Nothing is left that could finish the run: some code awaits a promise that never settles.'
      reject(new CommandError(EXIT.runFailed, 'STALLED', message))
    })
  })
}

function report(error: unknown, { json, trace }: ReportOptions): number {
  const { code, problems, cause } = Object(error)
  const exitCode = error instanceof CommandError ? error.exitCode : EXIT.mistake
  const message = hidePasswords(error instanceof CommandError ? error.message : inCommandTerms(error))
  printNote(message)
  if (trace && cause instanceof Error) printNote(cause.stack ?? inspect(cause))
  if (json) {
    const status = STATUS_BY_EXIT_CODE[exitCode] ?? 'cancelled'
    printJson({ status, error: { code, message, nodeId: Object(cause).nodeId, problems } })
  }
  return exitCode
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error
}
