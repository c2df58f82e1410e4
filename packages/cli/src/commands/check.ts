import type { RunCheck } from '@packflow/durable'
import type { Command } from 'commander'
import { countOf } from '../output/describe-usage'
import { inCommandTerms } from '../output/in-command-terms'
import { printJson, printText } from '../output/print'
import { EXIT } from '../process/command-error'
import {
  type ContinueOptions,
  dbOption,
  jsonOption,
  nodesOption,
  renameOption,
  secretOption,
  secretsFileOption,
  statusesOption,
} from './shared-options'

type CheckOptions = ContinueOptions & { status?: ('running' | 'paused' | 'failed')[]; only?: boolean }

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('say whether these flows can finish each unfinished run; it runs and changes nothing')
    .argument('<flows...>', 'the flow files, as they will be deployed')
    .addOption(dbOption())
    .addOption(nodesOption())
    .addOption(renameOption())
    .option('--allow-changes', 'check as if the runs will go on with this option')
    .addOption(secretOption())
    .addOption(secretsFileOption())
    .addOption(statusesOption(['running', 'paused', 'failed'], 'all three'))
    .option('--only', 'pass over the runs of other flows, which otherwise count as stranded')
    .addOption(jsonOption())
    .action(check)
}

async function check(files: string[], options: CheckOptions): Promise<void> {
  const { loadServedFlows } = await import('../flows/load-served-flows')
  const { readRenames } = await import('../input/assignments')
  const { readSecrets } = await import('../input/read-input')
  const { openStore } = await import('../runs/open-store')
  const { status, allowChanges } = options
  const settings = {
    status,
    allowChanges,
    renames: readRenames(options),
    secrets: await readSecrets(options),
  }
  const { runner, address } = await openStore(options)
  const flows = await loadServedFlows(files, address, options)

  const names = options.only ? Object.keys(flows) : [undefined]
  const checks = (
    await Promise.all(names.map((flowName) => runner.check(flows, { ...settings, flowName })))
  ).flat()
  const stranded = checks.filter(({ canFinish }) => !canFinish)
  if (stranded.length > 0) process.exitCode = EXIT.runFailed
  if (options.json) return printJson(checks.map(toJson))
  for (const each of checks) if (each.error || each.warnings.length > 0) printText(`${describeCheck(each)}\n`)
  const total = countOf(checks.length, 'unfinished run')
  printText(
    stranded.length > 0
      ? `${stranded.length} of ${total} would be stranded.`
      : `Checked ${total}. None would be stranded.`,
  )
}

function toJson({ error, ...rest }: RunCheck): object {
  return { ...rest, error: error && { code: error.code, message: inCommandTerms(error) } }
}

function describeCheck({ runId, flowName, status, error, warnings }: RunCheck): string {
  const lines = error ? inCommandTerms(error).split('\n') : warnings.map((warning) => `warning: ${warning}`)
  const verdict = error ? 'would be stranded' : 'can go on'
  return [`${runId} (${status}, ${flowName}) ${verdict}:`, ...lines].join('\n  ')
}
