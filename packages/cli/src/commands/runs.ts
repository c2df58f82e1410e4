import type { Runner, RunRecord, RunStatus } from '@packflow/durable'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { countOf } from '../output/describe-usage'
import { MS_BY_UNIT } from '../output/format-time'
import { printJson, printNote, printText, printYaml } from '../output/print'
import { CommandError, EXIT } from '../process/command-error'
import { commandLine } from '../runs/command-line'
import { describeNextStep } from '../runs/describe-next-step'
import { describeRun, describeRuns } from '../runs/describe-run'
import { listSteps } from '../runs/list-steps'
import { toRunJson } from '../runs/report-run'
import {
  dbOption,
  jsonOption,
  parseCount,
  type ReportOptions,
  type StoreOptions,
  statusesOption,
} from './shared-options'

type Options = StoreOptions & ReportOptions

const STATUSES: RunStatus[] = ['running', 'paused', 'completed', 'failed', 'cancelled']

export function addRuns(program: Command): void {
  const runs = program.command('runs').description('list, show, cancel, delete and prune stored runs')
  const add = (usage: string, description: string): Command =>
    runs.command(usage).description(description).addOption(dbOption()).addOption(jsonOption())
  add('list', 'list the runs, the latest first')
    .addOption(new Option('--status <status>', 'only those with this status').choices(STATUSES))
    .option('--limit <count>', 'at most so many', parseCount, 50)
    .action(list)
  add('show <run>', "show a run's status, steps, questions and memory").action(show)
  add('cancel <runs...>', 'end runs for good, in whichever process they are').action(cancel)
  add('delete <runs...>', 'remove runs, with all that is stored of them').action(remove)
  add('prune', 'remove the runs that ended some time ago')
    .requiredOption('--older-than <age>', 'such as 30d, 12h, 5min or 0s', parseAge)
    .addOption(statusesOption(['completed', 'cancelled', 'failed'], 'completed and cancelled'))
    .action(prune)
}

function parseAge(text: string): number {
  const [, count, unit = ''] = /^(\d{1,6}) ?(d|h|min|s)$/.exec(text) ?? []
  const unitMs = MS_BY_UNIT[unit]
  if (unitMs === undefined) throw new InvalidArgumentError('Write it as 30d, 12h, 5min or 0s.')
  return Number(count) * unitMs
}

async function prune(
  options: Options & { olderThan: number; status?: ('completed' | 'cancelled' | 'failed')[] },
): Promise<void> {
  const { openStore } = await import('../runs/open-store')
  const { runner } = await openStore(options)
  const count = await runner.prune({ olderThanMs: options.olderThan, status: options.status })
  printNote(`Deleted ${countOf(count, 'run')}.`)
  if (options.json) printJson({ count })
}

async function list(options: Options & { status?: RunStatus; limit: number }): Promise<void> {
  const { openStore } = await import('../runs/open-store')
  const { status, limit } = options
  const found = await (await openStore(options)).runner.list({ status, limit: limit + 1 })
  const runs = found.slice(0, limit)
  if (options.json) printJson(runs.map(toRunJson))
  else if (runs.length > 0) printText(describeRuns(runs))
  else printNote(`There are no ${status ? `${status} ` : ''}runs.`)
  if (found.length > limit) printNote(`There are older runs. Raise --limit above ${limit} to see them.`)
}

async function show(runId: string, options: Options): Promise<void> {
  const { openStore } = await import('../runs/open-store')
  const { findRun } = await import('../runs/find-run')
  const { secretNamesOf } = await import('../runs/secret-names')
  const opened = await openStore(options)
  const run = await findRun(opened, runId, options)
  const steps = listSteps(await opened.runner.events(runId))
  if (options.json) return printJson({ ...toRunJson(run), steps })
  printText(`${describeRun(run, steps)}\n`)
  await printYaml({ memory: run.memory })
  const isOnItsWay = run.status === 'completed' || (run.isActive && run.pending.length === 0)
  if (!isOnItsWay) printText(`\n${describeNextStep(run, options, await secretNamesOf(opened, runId))}`)
}

async function cancel(runIds: string[], options: Options): Promise<void> {
  const { runner } = await openWithRuns(runIds, options)
  const runs = []
  for (const runId of new Set(runIds)) {
    const run = await runner.cancel(runId)
    printNote(`Run ${runId} ${run.status === 'cancelled' ? 'is cancelled' : 'had already completed'}.`)
    runs.push(run)
  }
  if (options.json) printJson(runs.map(toRunJson))
}

async function remove(runIds: string[], options: Options): Promise<void> {
  const { runner, records } = await openWithRuns(runIds, options)
  const held = records.find(({ leaseLeftMs }) => leaseLeftMs > 0)
  if (held) {
    const message = `Run "${held.runId}" is in progress, so nothing was deleted. Cancel it first:\n  ${commandLine('runs cancel', held.runId, options)}`
    throw new CommandError(EXIT.heldElsewhere, 'RUN_IN_PROGRESS', message)
  }
  const deleted = [...new Set(runIds)]
  for (const runId of deleted) {
    await runner.delete(runId)
    printNote(`Run ${runId} is deleted.`)
  }
  if (options.json) printJson({ deleted })
}

/** Finds every run first, so that one mistyped id leaves all of them as they are. */
async function openWithRuns(
  runIds: string[],
  options: Options,
): Promise<{ runner: Runner; records: RunRecord[] }> {
  const { openStore } = await import('../runs/open-store')
  const { findRecord } = await import('../runs/find-run')
  const opened = await openStore(options)
  const records = await Promise.all(runIds.map((runId) => findRecord(opened, runId, options)))
  return { runner: opened.runner, records }
}
