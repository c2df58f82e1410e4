import { type Client, createClient } from '@packflow/bullmq'
import type { ContinueOptions } from '../commands/shared-options'
import { runFailure } from '../flows/run-failure'
import { printJson, printNote, printText } from '../output/print'
import { CommandError } from '../process/command-error'
import { beforeExit, cancellationSignal } from '../process/lifetime'
import { commandLine } from '../runs/command-line'
import { findRun } from '../runs/find-run'
import type { OpenStore } from '../runs/open-store'
import { reportRun, toRunJson } from '../runs/report-run'
import type { RedisConnection } from './redis-connection'

/** Hands a run to the workers with `send`, and prints its id or, with `wait`, where they have left it. */
export async function queueRun(
  opened: OpenStore,
  redis: RedisConnection,
  options: ContinueOptions & { wait?: boolean },
  send: (client: Client) => Promise<string>,
): Promise<void> {
  const client = createClient({ store: opened.store, ...redis })
  beforeExit(() => client.close())
  const runId = await send(client)
  async function leave(): Promise<void> {
    printNote(
      `Run ${runId} is with the workers. To see how far it is:\n  ${commandLine('runs show', runId, options)}`,
    )
    if (options.json) printJson(toRunJson(await findRun(opened, runId, options)))
    else printText(runId)
  }
  if (!options.wait) return leave()

  const signal = cancellationSignal()
  printNote(`Waiting for a worker to finish run ${runId}.`)
  const run = await client.wait(runId, { signal }).catch((error) => {
    if (!signal.aborted) throw error
  })
  if (!run) {
    // An uncaught error has ended the command, and has been reported.
    if (!(signal.reason instanceof CommandError)) return
    process.exitCode = signal.reason.exitCode
    return leave()
  }
  const failure = run.status === 'failed' ? runFailure(run.error) : undefined
  await reportRun(run, { ...options, queue: true }, { failure })
}
