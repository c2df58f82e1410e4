import type { RunState } from '@packflow/durable'
import { type Command, Option } from 'commander'
import { printNote } from '../output/print'
import { mistake } from '../process/command-error'
import type { OpenStore } from '../runs/open-store'
import { reportRun } from '../runs/report-run'
import {
  type ContinueOptions,
  prefixOption,
  redisOption,
  secretOption,
  secretsFileOption,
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
    .addOption(secretOption())
    .addOption(secretsFileOption())
    .optionsGroup('To leave the run to workers:')
    .addOption(queue.conflicts(['flow', 'nodes', 'set', 'input', 'rename', 'allowChanges', 'leaseMs']))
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
  if (run.status === 'completed') printNote(`Run ${runId} had already completed.`)
  const { secretNamesOf } = await import('../runs/secret-names')
  await reportRun(run, options, { secretNames: await secretNamesOf(opened, runId) })
}

async function resumeHere(opened: OpenStore, run: RunState, options: ResumeOptions): Promise<void> {
  const { prepareToContinue } = await import('../runs/prepare-to-continue')
  const { readSecrets } = await import('../input/read-input')
  const { driveRun } = await import('../runs/drive-run')
  const { runId } = run
  const { flow, ...prepared } = await prepareToContinue(run, opened.address, run.pending, options)
  const resumeOptions = { ...prepared.resumeOptions, secrets: await readSecrets(options) }
  await driveRun(
    {
      opened,
      flow,
      runId,
      resumeOptions,
      begin: (eventStreamer) => opened.runner.resume(flow, runId, { ...resumeOptions, eventStreamer }),
    },
    options,
  )
}

async function resumeOnWorkers(opened: OpenStore, run: RunState, options: ResumeOptions): Promise<void> {
  if (run.status === 'paused' && !options.answer) return reportRun(run, options)
  const { readAnswers } = await import('../input/read-answers')
  const { redisConnection } = await import('../queue/redis-connection')
  const { queueRun } = await import('../queue/queue-run')
  const answers = await readAnswers(undefined, run.pending, options.answer)
  await queueRun(opened, redisConnection(options), options, async (client) => {
    if (options.answer) await client.answer(run.runId, answers)
    if (!options.answer || run.status === 'failed') await client.resume(run.runId)
    return run.runId
  })
}
