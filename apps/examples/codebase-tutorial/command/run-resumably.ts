import { existsSync } from 'node:fs'
import { mkdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Runner, type RunState, type RunSummary } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { type AnyNode, type EventStreamer, PackflowError } from 'packflow'
import { printNote } from '../../command-line/plain-text'
import { findPage, PROGRESS_FOLDER, unwritable } from '../output/tutorial-folder'
import { describeDifference } from './run-id'

/** The longest wait after a crash. A live run renews it four times as often. */
const LEASE_MS = 3000
const POLL_MS = 100

export interface ResumableRun {
  runId: string
  /** The tutorial's, which holds the run until it has completed. */
  folder: string
  overwrite?: boolean
  restart?: boolean
  eventStreamer: EventStreamer
  /** Stops the run, and leaves it to be resumed. */
  signal: AbortSignal
}

/** Starts the run, or goes on with it if it was interrupted. Resolves with its memory once it has completed. */
export async function runResumably(flow: AnyNode, run: ResumableRun): Promise<RunState['memory']> {
  const progressFolder = join(run.folder, PROGRESS_FOLDER)
  if (!existsSync(progressFolder)) await assertNothingIsLost(run)
  try {
    await mkdir(progressFolder, { recursive: true, mode: 0o700 })
    // The store holds a copy of the source, which must not be committed with the tutorial.
    await writeFile(join(progressFolder, '.gitignore'), '*\n')
  } catch (cause) {
    throw unwritable(run.folder, cause)
  }

  const store = sqliteStore(join(progressFolder, 'runs.db'))
  const runner = new Runner({
    store,
    leaseMs: LEASE_MS,
    storeEvents: false,
    eventStreamer: run.eventStreamer,
  })
  // Not the run's own signal, which would cancel it for good.
  run.signal.addEventListener('abort', () => void runner.stop({ now: true }))
  const { status, memory, error } = await startOrResume(runner, flow, run).finally(() => store.close())
  if (status !== 'completed') {
    printNote('What is finished is saved. Run the same command to go on.')
    throw error ?? run.signal.reason
  }
  await rm(progressFolder, { recursive: true, force: true })
  return memory
}

async function startOrResume(runner: Runner, flow: AnyNode, run: ResumableRun): Promise<RunState> {
  const { runId, restart, signal } = run
  const earlier = await listOnceFree(runner)
  signal.throwIfAborted()
  if (!restart && earlier.some((each) => each.runId === runId)) {
    printNote('Going on with an interrupted run. To discard it instead, pass --restart.')
    return runner.resume(flow, runId)
  }

  await assertNothingIsLost(run)
  // A run on other files or options is kept, so that undoing the change gets its work back.
  if (restart) await runner.delete(runId)
  else if (earlier[0]) {
    const difference = describeDifference(runId, earlier[0].runId)
    printNote(`An interrupted run here had ${difference}, so this one starts from the beginning.`)
  }
  return runner.start(flow, {}, { runId })
}

/** Waits out the lease of a process that has died. Only a live one keeps it for longer. */
async function listOnceFree(runner: Runner): Promise<RunSummary[]> {
  for (let waitedMs = 0; waitedMs <= LEASE_MS + POLL_MS; waitedMs += POLL_MS) {
    const runs = await runner.list()
    if (!runs.some(({ isActive }) => isActive)) return runs
    await sleep(POLL_MS)
  }
  throw new PackflowError(
    'RUN_IN_PROGRESS',
    'Another process is writing this tutorial. Wait for it, or give another --output.',
  )
}

async function assertNothingIsLost({ folder, overwrite }: ResumableRun): Promise<void> {
  const page = overwrite ? undefined : await findPage(folder)
  if (page)
    throw new PackflowError(
      'OUTPUT_EXISTS',
      `${join(folder, page)} exists. Pass --overwrite, or give another --output or --name.`,
    )
}
