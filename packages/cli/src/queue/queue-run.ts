import type { ContinueOptions } from '../commands/shared-options'
import { runFailure } from '../flows/run-failure'
import { printJson, printNote, printText } from '../output/print'
import { CommandError } from '../process/command-error'
import { cancellationSignal } from '../process/lifetime'
import { commandLine } from '../runs/command-line'
import { findRun } from '../runs/find-run'
import type { OpenStore } from '../runs/open-store'
import { reportRun, toRunJson } from '../runs/report-run'
import { openClient } from './open-client'
import type { RedisConnection } from './redis-connection'
import type { WorkerClient } from './store-client'

type Options = ContinueOptions & { wait?: boolean }

/** Hands a run to the workers with `send`, and prints its id or, with `wait`, where they have left it. */
export async function queueRun(
  opened: OpenStore,
  redis: RedisConnection | undefined,
  options: Options,
  send: (client: WorkerClient) => Promise<string>,
): Promise<void> {
  const client = await openClient(opened, redis)
  const runId = await send(client)
  await (options.wait ? awaitWorkers(opened, client, runId, options) : leave(opened, runId, options))
}

async function leave(opened: OpenStore, runId: string, options: Options): Promise<void> {
  printNote(
    `Run ${runId} is with the workers. To see how far it is:\n  ${commandLine('runs show', runId, options)}`,
  )
  if (options.json) printJson(toRunJson(await findRun(opened, runId, options)))
  else printText(runId)
}

/** Reports the run once it has ended or paused. */
export async function awaitWorkers(
  opened: OpenStore,
  client: WorkerClient,
  runId: string,
  options: Options,
): Promise<void> {
  const signal = cancellationSignal()
  printNote(`Waiting for a worker to finish run ${runId}.`)
  const run = await client.wait(runId, { signal }).catch((error) => {
    if (!signal.aborted) throw error
  })
  if (!run) {
    // An uncaught error has ended the command, and has been reported.
    if (!(signal.reason instanceof CommandError)) return
    process.exitCode = signal.reason.exitCode
    return leave(opened, runId, options)
  }
  const failure = run.status === 'failed' ? runFailure(run.error) : undefined
  await reportRun(run, { ...options, queue: true }, { failure })
}
