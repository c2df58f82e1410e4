import type { Flow } from '@packflow/core'
import type { ResumeOptions, RunState } from '@packflow/durable'
import type { EventStreamer } from '@packflow/telemetry'
import type { ContinueOptions } from '../commands/shared-options'
import { runFailure } from '../flows/run-failure'
import { askOnTerminal } from '../input/ask-on-terminal'
import { inCommandTerms } from '../output/in-command-terms'
import { printNote } from '../output/print'
import { watchRun } from '../output/watch-run'
import { CommandError, EXIT, messageOf } from '../process/command-error'
import { beforeExit, onInterrupt } from '../process/lifetime'
import { noteStoredRun } from '../process/report-error'
import { continueLine } from './command-line'
import { findRun } from './find-run'
import type { OpenStore } from './open-store'
import { isForPerson } from './question-kinds'
import { reportRun } from './report-run'
import { secretNamesOf } from './secret-names'
import { waitForLease } from './wait-for-lease'

export interface Drive {
  opened: OpenStore
  flow: Flow
  runId: string
  /** Each later resume gets these again, except the answers. */
  resumeOptions: Pick<ResumeOptions, 'answers' | 'secrets' | 'renames' | 'allowChanges'>
  /** What `begin` changes in the run. If another process holds the run, they are made once that has let go. */
  changes?: Pick<ResumeOptions, 'set' | 'budget' | 'prices'>
  /** The call that starts, resumes or forks the run. */
  begin(eventStreamer: EventStreamer): Promise<RunState>
}

/** Takes a stored run as far as this process can, asking its questions at a terminal, and reports where it is. */
export async function driveRun(drive: Drive, options: ContinueOptions): Promise<void> {
  const { opened, runId, resumeOptions } = drive
  const { secrets = {} } = resumeOptions
  const interruption = new AbortController()
  const stop = (now: boolean): Promise<void> => opened.runner.stop({ now })
  let isExiting = false
  beforeExit(() => {
    isExiting = true
    return stop(true)
  })
  onInterrupt(
    (exitCode) => {
      interruption.abort(exitCode)
      if (isStepping)
        printNote('Stopping once the running steps have ended. Press Ctrl-C again to abort them.')
      stop(false)
    },
    () => stop(true),
  )

  let hasBegun = false
  let isStepping = false
  const eventStreamer = watchRun(options)
  eventStreamer.on('run_start', () => {
    if (!hasBegun) printNote(`Run ${runId}`)
    noteStoredRun(runId, continueLine('resume', { runId, pending: [] }, options, Object.keys(secrets)))
    hasBegun = isStepping = true
  })
  eventStreamer.on('run_end', () => {
    isStepping = false
  })

  const run = await advance(drive, eventStreamer, interruption.signal, options).catch((error) => {
    if (Object(error).code !== 'LEASE_LOST') throw error
    throw new CommandError(EXIT.heldElsewhere, error.code, inCommandTerms(error), error)
  })
  // An uncaught error has ended the command, and has been reported.
  if (isExiting) return
  const failure = run.status === 'failed' ? runFailure(run.error) : undefined
  // With values to set, answers are not handed to another process.
  const told = Object.keys(drive.changes?.set ?? {}).length > 0 ? { ...options, answer: undefined } : options
  await reportRun(run, told, { failure, secretNames: await secretNamesOf(opened, runId) })
  const hasEnded = run.status !== 'running' && run.status !== 'paused'
  if (interruption.signal.aborted && !hasEnded) process.exitCode = interruption.signal.reason
}

async function advance(
  { opened, flow, runId, resumeOptions, changes = {}, begin }: Drive,
  eventStreamer: EventStreamer,
  signal: AbortSignal,
  options: ContinueOptions,
): Promise<RunState> {
  const mayAsk = options.ask !== false && !options.json && process.stdin.isTTY && process.stderr.isTTY
  const ask = askOnTerminal(flow)
  const interrupted = new Promise<undefined>((resolve) =>
    signal.addEventListener('abort', () => resolve(undefined)),
  )
  const hasSet = Object.keys(changes.set ?? {}).length > 0
  // With values to set, the runner takes the answers only together with them.
  let unmade: ResumeOptions | undefined =
    hasSet || changes.budget || changes.prices
      ? { ...changes, ...(hasSet && { answers: resumeOptions.answers }) }
      : undefined
  const noteMade = (run: RunState): RunState => {
    if (!run.isActive) unmade = undefined
    return run
  }
  eventStreamer.on('run_start', () => {
    unmade = undefined
  })
  const resume = (answers = {}): Promise<RunState> =>
    opened.runner.resume(flow, runId, { ...resumeOptions, answers, ...unmade, eventStreamer }).then(noteMade)
  const lookAgainOn =
    (...codes: string[]) =>
    (error: unknown): Promise<RunState> => {
      const { code } = Object(error)
      if (!codes.includes(code)) throw error
      if (code !== 'RUN_IN_PROGRESS') printNote(`${messageOf(error)} Yours was not taken.`)
      return code === 'DEADLINE_PASSED' ? resume() : findRun(opened, runId, options)
    }

  let run = await begin(eventStreamer).then(noteMade).catch(lookAgainOn('RUN_IN_PROGRESS'))
  while (!signal.aborted) {
    const question = run.pending.find(isForPerson)
    if (run.status === 'running') {
      if (!(await waitForLease(opened.store, runId, signal))) break
      run = await findRun(opened, runId, options)
      // If the other process has failed the run, it is left for the user to retry.
      if ((run.status === 'running' || (run.status === 'paused' && unmade)) && !signal.aborted)
        run = await resume().catch(lookAgainOn('RUN_IN_PROGRESS'))
    } else if (question && mayAsk) {
      const asked = ask(question).then((answer) => ({ [question.id]: answer }))
      const answers = await Promise.race([asked.catch(() => undefined), interrupted])
      if (!answers) {
        printNote('')
        return findRun(opened, runId, options)
      }
      run = await resume(answers).catch(lookAgainOn('ALREADY_ANSWERED', 'RUN_ENDED', 'DEADLINE_PASSED'))
    } else break
  }
  if (unmade)
    printNote('Another process has had the run, so --set, --budget and --prices have changed nothing.')
  return run
}
