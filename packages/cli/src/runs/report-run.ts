import type { RunState, RunSummary } from '@packflow/durable'
import type { ContinueOptions } from '../commands/shared-options'
import { describeQuestion } from '../output/describe-question'
import { withoutSecrets } from '../output/hide-secrets'
import { inCommandTerms } from '../output/in-command-terms'
import { printJson, printNote, printYaml } from '../output/print'
import { printStack } from '../output/print-stack'
import { type CommandError, EXIT } from '../process/command-error'
import { commandLine, continueLine } from './command-line'

export interface Outcome {
  /** The run's error, with no secret in it. */
  failure?: CommandError | undefined
  secretNames?: readonly string[]
}

const EXIT_BY_STATUS = {
  completed: 0,
  failed: EXIT.runFailed,
  paused: EXIT.paused,
  running: EXIT.heldElsewhere,
  cancelled: EXIT.cancelled,
}

/** Prints the result of a stored run or else what to do about it, and sets the exit code. */
export async function reportRun(
  run: RunState,
  options: ContinueOptions,
  { failure, secretNames = [] }: Outcome = {},
): Promise<void> {
  process.exitCode = EXIT_BY_STATUS[run.status]
  const message = failure?.message
  if (message) printNote(message)
  if (options.trace) printStack(failure?.cause)
  if (options.answer && run.isActive) printNote('The answers are stored, for the process that holds the run.')
  if (run.status !== 'completed') printNote(describeNextStep(run, options, secretNames))
  const error = failure && { code: failure.code, message, nodeId: run.error?.nodeId }
  const memory = withoutSecrets(run.memory)
  if (options.json) printJson({ ...toRunJson(run), memory, ...(error && { error }) })
  else if (run.status === 'completed') await printYaml(memory)
}

/** For a run that has not completed: its questions, and the command with which to go on. */
export function describeNextStep(
  run: RunSummary,
  options: ContinueOptions,
  secretNames?: readonly string[],
): string {
  const { runId, status, isActive, pending } = run
  const resume = continueLine('resume', run, options, secretNames)
  const questions = pending.map((question) => `[${question.id}] ${describeQuestion(question)}\n`).join('')
  const say = (text: string, command: string): string => `${questions}Run ${runId} ${text}:\n  ${command}`
  if (status === 'paused') return say('is paused. To answer', resume)
  if (status === 'failed') return say('keeps its finished steps. To try again from the failure', resume)
  if (status === 'cancelled')
    return say('has been cancelled. To go on in a copy', continueLine('fork', run, options, secretNames))
  if (!isActive) return say('is unfinished, and no process is running it. To go on', resume)
  if (pending.length > 0) return say('is running in another process. To answer', resume)
  return say('is running in another process. To see how far it is', commandLine('runs show', runId, options))
}

export function toRunJson<Run extends RunSummary>(run: Run): object {
  const { status, createdAt, updatedAt, error } = run
  return Object.assign({ status }, run, {
    createdAt: new Date(createdAt),
    updatedAt: new Date(updatedAt),
    error: error && {
      code: Object(error).code ?? 'RUN_FAILED',
      message: inCommandTerms(error),
      nodeId: error.nodeId,
    },
  })
}
