import type { Command } from 'commander'
import { printNote } from '../output/print'
import { mistake } from '../process/command-error'
import { type ContinueOptions, repeatable, withContinueOptions } from './shared-options'

export function addResume(program: Command): void {
  const command = program
    .command('resume')
    .description('go on with a run that is paused, has failed or was interrupted')
    .argument('<run>', 'its id')
    .addOption(repeatable('-s, --set <key=value>', 'a secret of the run, since those are never stored'))
    .option('-i, --input <file>', 'its secrets, as JSON or YAML; - reads standard input')
  withContinueOptions(command).action(resume)
}

async function resume(runId: string, options: ContinueOptions): Promise<void> {
  const { openStore } = await import('../runs/open-store')
  const { findRun } = await import('../runs/find-run')
  const { reportRun } = await import('../runs/report-run')
  const opened = await openStore(options)
  const run = await findRun(opened, runId, options)
  if (run.status === 'completed' || run.status === 'cancelled') {
    if (options.answer || options.set || options.input)
      throw mistake(`Run "${runId}" is ${run.status}, and cannot change. "packflow fork" changes a copy.`)
    if (run.status === 'completed') printNote(`Run ${runId} had already completed.`)
    return reportRun(run, options)
  }

  const { prepareToContinue } = await import('../runs/prepare-to-continue')
  const { driveRun } = await import('../runs/drive-run')
  const { flow, values, resumeOptions } = await prepareToContinue(run, opened.address, run.pending, options)
  const [key] = Object.keys(values)
  if (key !== undefined)
    throw mistake(
      `"${key}" is not a secret, and resume does not change memory. "packflow fork" changes a copy.`,
    )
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
