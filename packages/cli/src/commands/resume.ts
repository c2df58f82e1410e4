import type { RunState } from '@packflow/durable'
import { type Command, Option } from 'commander'
import { printNote } from '../output/print'
import { mistake } from '../process/command-error'
import type { OpenStore } from '../runs/open-store'
import { budgetQuestionOf } from '../runs/question-kinds'
import { reportRun } from '../runs/report-run'
import {
  type ContinueOptions,
  prefixOption,
  redisOption,
  setOption,
  waitOption,
  withContinueOptions,
} from './shared-options'

type ResumeOptions = ContinueOptions & { wait?: boolean }

export function addResume(program: Command): void {
  const command = program
    .command('resume')
    .description('go on with a run that is paused, has failed or was interrupted')
    .argument('<run>', 'its id')
  const queue = new Option('--queue', 'queue the run, with no need of its flow here')
  withContinueOptions(command)
    .addOption(setOption())
    .option('-i, --input <file>', 'keys of memory, and secrets, as JSON or YAML; - reads standard input')
    .optionsGroup('To leave the run to workers:')
    .addOption(
      queue.conflicts(['flow', 'nodes', 'set', 'input', 'rename', 'allowChanges', 'leaseMs', 'prices']),
    )
    .addOption(redisOption().implies({ queue: true }))
    .addOption(prefixOption().implies({ queue: true }))
    .addOption(waitOption())
    .action(resume)
}

async function resume(runId: string, options: ResumeOptions): Promise<void> {
  const { openStore } = await import('../runs/open-store')
  const { findRun } = await import('../runs/find-run')
  const opened = await openStore(options)
  const run = await findRun(opened, runId, options)
  if (run.status !== 'completed' && run.status !== 'cancelled')
    return (options.queue ? resumeOnWorkers : resumeHere)(opened, run, options)
  if (options.answer)
    throw mistake(
      `Run "${runId}" is ${run.status}, and takes no more answers. "packflow fork" answers a copy.`,
    )
  const { readValues } = await import('../input/read-input')
  if (Object.keys((await readValues(undefined, options)).memory).length > 0)
    throw mistake(
      `Run "${runId}" is ${run.status}, so its memory cannot change. "packflow fork" changes a copy.`,
    )
  if (run.status === 'completed') printNote(`Run ${runId} had already completed.`)
  const { secretNamesOf } = await import('../runs/secret-names')
  await reportRun(run, options, { secretNames: await secretNamesOf(opened, runId) })
}

async function resumeHere(opened: OpenStore, run: RunState, options: ResumeOptions): Promise<void> {
  const { prepareToContinue } = await import('../runs/prepare-to-continue')
  const { readValues } = await import('../input/read-input')
  const { readSpending } = await import('../input/read-spending')
  const { driveRun } = await import('../runs/drive-run')
  const { runId } = run
  const { flow, ...prepared } = await prepareToContinue(run, opened.address, run.pending, options)
  const { memory: set, secrets } = await readValues(flow, options)
  const resumeOptions = { ...prepared.resumeOptions, secrets }
  const changes = { ...(await readSpending(options)), set }
  await driveRun(
    {
      opened,
      flow,
      runId,
      resumeOptions,
      changes,
      begin: (eventStreamer) =>
        opened.runner.resume(flow, runId, { ...resumeOptions, ...changes, eventStreamer }),
    },
    options,
  )
}

async function resumeOnWorkers(opened: OpenStore, run: RunState, options: ResumeOptions): Promise<void> {
  const { readAnswers } = await import('../input/read-answers')
  const { redisConnection } = await import('../queue/redis-connection')
  const { queueRun } = await import('../queue/queue-run')
  const answers = {
    ...(await readAnswers(undefined, run.pending, options.answer)),
    ...(await budgetAnswer(run, options)),
  }
  const hasAnswers = Object.keys(answers).length > 0
  if (run.status === 'paused' && !hasAnswers) return reportRun(run, options)
  await queueRun(opened, redisConnection(options), options, async (client) => {
    if (hasAnswers) await client.answer(run.runId, answers)
    if (!hasAnswers || run.status === 'failed') await client.resume(run.runId)
    return run.runId
  })
}

/** Workers can be given a budget only as the answer to the run's question about it. */
async function budgetAnswer(run: RunState, options: ResumeOptions): Promise<Record<string, unknown>> {
  const { readSpending } = await import('../input/read-spending')
  const { budget } = await readSpending(options)
  if (!budget) return {}
  const question = run.pending.find(budgetQuestionOf)
  if (question) return { [question.id]: budget }
  throw mistake(`Run "${run.runId}" is not paused at its budget. To change the budget, leave out --queue.`)
}
