import type { BackpackEvent } from '@packflow/telemetry'
import type { Command } from 'commander'
import type { Question } from '../input/read-answers'
import { mistake } from '../process/command-error'
import { commandLine } from '../runs/command-line'
import { newRunId } from '../runs/new-run-id'
import {
  type ContinueOptions,
  type ReuseOptions,
  reuseOption,
  runIdOption,
  setOption,
  withContinueOptions,
} from './shared-options'

export function addFork(program: Command): void {
  const command = program
    .command('fork')
    .description('go on from any step in a copy of a run, with other values or answers')
    .argument('<run>', 'the id of the original, which stays as it is')
    .option('-b, --before <step>', 'a step id, or a node id for its first visit (default: where the run is)')
    .addOption(setOption())
    .option('-i, --input <file>', 'keys of memory, as JSON or YAML; - reads standard input')
    .addOption(runIdOption())
    .addOption(reuseOption())
  withContinueOptions(command).action(fork)
}

async function fork(
  originalId: string,
  options: ContinueOptions & ReuseOptions & { before?: string; runId?: string },
): Promise<void> {
  const { openStore } = await import('../runs/open-store')
  const { findRun } = await import('../runs/find-run')
  const { prepareToContinue } = await import('../runs/prepare-to-continue')
  const { driveRun } = await import('../runs/drive-run')
  const { readValues } = await import('../input/read-input')
  const { readSpending } = await import('../input/read-spending')
  const { findRunToReuse } = await import('../runs/find-run-to-reuse')
  const { before, runId = newRunId() } = options
  const opened = await openStore(options)
  const original = await findRun(opened, originalId, options)
  if (original.status === 'completed' && before === undefined)
    throw mistake(
      `Run "${originalId}" is completed, so a copy has nothing left to do. Add --before with one of its steps:\n  ${commandLine('runs show', originalId, options)}`,
    )

  const events = options.answer ? await opened.runner.events(originalId) : []
  const questions = [...original.pending, ...questionsAhead(events, before)]
  const { flow, ...prepared } = await prepareToContinue(original, opened.address, questions, options)
  const { memory: values, secrets } = await readValues(flow, options)
  const resumeOptions = { ...prepared.resumeOptions, secrets }
  const reuse = await findRunToReuse(opened, original.flowName, options)
  const copy = { ...(await readSpending(options)), before, set: values, runId, reuse }
  await driveRun(
    {
      opened,
      flow,
      runId,
      resumeOptions,
      begin: (eventStreamer) =>
        opened.runner.fork(flow, originalId, { ...resumeOptions, ...copy, eventStreamer }),
    },
    options,
  )
}

/**
 * The questions that a fork may ask again, read from the events. An ended run lists none as pending, and a fork
 * from an earlier step repeats answered ones too.
 */
function questionsAhead(events: readonly BackpackEvent[], before: string | undefined): Question[] {
  const over = new Set(events.flatMap(({ type, stepId }) => (type === 'node_end' ? [stepId] : [])))
  return events.flatMap(({ type, nodeId, payload }) =>
    type === 'question_asked' && (before !== undefined || !over.has(payload.id))
      ? [{ id: payload.id, nodeId }]
      : [],
  )
}
