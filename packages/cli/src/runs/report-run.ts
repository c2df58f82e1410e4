import type { RunState, RunSummary } from '@packflow/durable'
import type { ContinueOptions } from '../commands/shared-options'
import { describeUsage } from '../output/describe-usage'
import { withoutSecrets } from '../output/hide-secrets'
import { inCommandTerms } from '../output/in-command-terms'
import { printJson, printNote, printYaml } from '../output/print'
import { printStack } from '../output/print-stack'
import { type CommandError, EXIT } from '../process/command-error'
import { describeNextStep } from './describe-next-step'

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
  if (run.usage) printNote(describeUsage(run.usage))
  if (run.status !== 'completed') printNote(describeNextStep(run, options, secretNames))
  const error = failure && { code: failure.code, message, nodeId: run.error?.nodeId }
  const memory = withoutSecrets(run.memory)
  if (options.json)
    printJson({
      ...toRunJson(run),
      memory,
      output: run.output && withoutSecrets(run.output),
      ...(error && { error }),
    })
  else if (run.status === 'completed') await printYaml(memory)
}

function toDate(time: number | undefined): Date | undefined {
  return time === undefined ? undefined : new Date(time)
}

export function toRunJson<Run extends RunSummary>(run: Run): object {
  const { status, createdAt, updatedAt, wakeAt, pending, error } = run
  return Object.assign({ status }, run, {
    createdAt: new Date(createdAt),
    updatedAt: new Date(updatedAt),
    wakeAt: toDate(wakeAt),
    pending: pending.map((question) => ({ ...question, deadlineAt: toDate(question.deadlineAt) })),
    error: error && {
      code: Object(error).code ?? 'RUN_FAILED',
      message: inCommandTerms(error),
      nodeId: error.nodeId,
    },
  })
}
