import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdir, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Runner, type RunState, type RunSummary } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { type AnyNode, type EventStreamer, PackflowError } from 'packflow'
import { printNote } from '../../command-line/plain-text'
import { findPage, OLD_PROGRESS_FOLDER, PROGRESS_FOLDER, unwritable } from '../output/tutorial-folder'
import { buildOnEarlier } from './build-on-earlier'
import { describeDifference } from './run-id'

/** After a crash, a resume waits at most this long. A live run renews its lease four times in this period. */
const LEASE_MS = 3000
const POLL_MS = 100

export interface ResumableRun {
  /** How the run's id starts. */
  runId: string
  /** The tutorial's folder, which also holds its runs. */
  folder: string
  overwrite?: boolean
  restart?: boolean
  /** Whether to build on the last run, and to keep this one for the next. */
  reuse: boolean
  eventStreamer: EventStreamer
  /** Stops the run, and leaves it to be resumed. */
  signal: AbortSignal
}

/** Starts the run, or goes on with it if it was interrupted. Resolves with its memory once it has completed. */
export async function runResumably(flow: AnyNode, run: ResumableRun): Promise<RunState['memory']> {
  const progressFolder = join(run.folder, PROGRESS_FOLDER)
  const oldFolder = join(run.folder, OLD_PROGRESS_FOLDER)
  const found = [progressFolder, oldFolder].find(existsSync)
  if (!found) await assertNothingIsLost(run)
  try {
    if (found === oldFolder) await rename(oldFolder, progressFolder)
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
  // This signal is not passed to the run, because that would cancel the run for good.
  run.signal.addEventListener('abort', () => void runner.stop({ now: true }))
  const { status, memory, error } = await startOrResume(runner, flow, run)
    .then(async (end) => {
      if (end.status === 'completed') await keepOnly(runner, end.runId)
      return end
    })
    .finally(() => store.close())
  if (status !== 'completed') {
    printNote('What is finished is saved. Run the same command to go on.')
    throw error ?? run.signal.reason
  }
  if (!run.reuse) await rm(progressFolder, { recursive: true, force: true })
  return memory
}

async function startOrResume(runner: Runner, flow: AnyNode, run: ResumableRun): Promise<RunState> {
  const { runId, restart, signal } = run
  const earlier = await listOnceFree(runner)
  signal.throwIfAborted()
  const unfinished = earlier.filter(({ status }) => status !== 'completed')
  const own = unfinished.find((each) => each.runId.startsWith(runId))
  if (own && !restart) {
    printNote('Going on with an interrupted run. To discard it instead, pass --restart.')
    return runner.resume(flow, own.runId)
  }

  await assertNothingIsLost(run)
  // A run on other files or options is kept, so that undoing the change gets its work back.
  if (own) await runner.delete(own.runId)
  else if (unfinished[0] && !restart) {
    const difference = describeDifference(runId, unfinished[0].runId)
    printNote(`An interrupted run here had ${difference}, so this one starts from the beginning.`)
  }
  const { reuse, input } = await buildOnEarlier(runner, runId, run.reuse && !restart ? earlier : [])
  if (reuse && unfinished.length === 0)
    printNote('Keeping what has not changed since the last run. To write it all again, pass --restart.')
  // The finished run may have had the same files and options.
  return runner.start(flow, input, { runId: `${runId}-${randomUUID()}`, reuse })
}

/**
 * Deletes the other runs. A finished run holds a copy of all that it reused, so the next run needs only this
 * one.
 */
async function keepOnly(runner: Runner, runId: string): Promise<void> {
  for (const run of await runner.list())
    if (run.runId !== runId && !run.isActive) await runner.delete(run.runId)
}

/**
 * Lists the runs after waiting for a dead process's lease to end. Only a live process holds a lease for
 * longer.
 */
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
