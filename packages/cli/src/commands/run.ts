import { randomUUID } from 'node:crypto'
import type { AnyRecord } from '@packflow/base'
import type { Flow, RunUsage } from '@packflow/core'
import type { Command } from 'commander'
import type { RunInput } from '../input/read-input'
import type { Spending } from '../input/read-spending'
import { describeUsage } from '../output/describe-usage'
import { withoutSecrets } from '../output/hide-secrets'
import { printJson, printNote, printYaml } from '../output/print'
import { watchRun } from '../output/watch-run'
import { mistake } from '../process/command-error'
import { cancellationSignal } from '../process/lifetime'
import { flowNameOf } from '../runs/flow-name'
import { newRunId } from '../runs/new-run-id'
import { findStoreAddress } from '../runs/store-address'
import {
  budgetOption,
  type DriveOptions,
  dbOption,
  inputOption,
  jsonOption,
  leaseOption,
  noAskOption,
  nodesOption,
  type ParamOptions,
  paramOption,
  pricesOption,
  type ReuseOptions,
  reuseOption,
  runIdOption,
  type SpendingOptions,
  setOption,
  traceOption,
} from './shared-options'

type RunOptions = DriveOptions & ParamOptions & SpendingOptions & ReuseOptions & { runId?: string }

type Start = RunInput & Spending & { params: AnyRecord | undefined }

export function addRun(program: Command): void {
  program
    .command('run')
    .description('run a flow file, and print the memory that it leaves')
    .argument('<flow>', 'a JSON or YAML file')
    .addOption(inputOption())
    .addOption(setOption())
    .addOption(paramOption())
    .addOption(nodesOption())
    .addOption(traceOption())
    .addOption(jsonOption())
    .addOption(runIdOption())
    .addOption(budgetOption())
    .addOption(pricesOption())
    .optionsGroup('To store the run, so that it can pause, be resumed and be reused:')
    .addOption(dbOption())
    .addOption(reuseOption())
    .addOption(noAskOption())
    .addOption(leaseOption())
    .action(run)
}

async function run(file: string, options: RunOptions): Promise<void> {
  if (file === '-' && options.input === '-')
    throw mistake('Standard input can give the flow or its input, but not both.')
  const isDurable = findStoreAddress(options) !== undefined
  if (!isDurable && (options.ask === false || options.leaseMs !== undefined))
    throw mistake('--no-ask and --lease-ms are for a stored run. Add --db runs.db.')
  if (!isDurable && options.reuse !== undefined)
    throw mistake('--reuse takes results from a stored run. Add --db runs.db, to this run and to the next.')
  const { readSpending } = await import('../input/read-spending')
  const { loadFlowFile } = await import('../flows/read-flow-file')
  const { readInput } = await import('../input/read-input')
  const { readParams } = await import('../input/read-params')

  const spending = await readSpending(options, { isNewRun: true })
  const flow = await loadFlowFile(file, options)
  const input = { ...(await readInput(flow, options)), ...spending, params: await readParams(options) }
  await (isDurable ? runDurably(file, flow, input, options) : runPlainly(flow, input, options))
}

async function runDurably(file: string, flow: Flow, input: Start, options: RunOptions): Promise<void> {
  const { openStore } = await import('../runs/open-store')
  const { driveRun } = await import('../runs/drive-run')
  const { findRunToReuse } = await import('../runs/find-run-to-reuse')
  const opened = await openStore(options, { create: true })
  const { memory, ...given } = input
  const { runId = newRunId() } = options
  const flowName = flowNameOf(file, opened.address)
  const reuse = await findRunToReuse(opened, flowName, options)
  await driveRun(
    {
      opened,
      flow,
      runId,
      resumeOptions: { secrets: given.secrets },
      begin: (eventStreamer) =>
        opened.runner.start(flow, memory, { ...given, runId, flowName, reuse, eventStreamer }),
    },
    flowName === undefined ? { ...options, flow: file } : options,
  )
}

async function runPlainly(flow: Flow, { memory, ...given }: Start, options: RunOptions): Promise<void> {
  const { askOnTerminal } = await import('../input/ask-on-terminal')
  const { runFailure } = await import('../flows/run-failure')
  const { runId = randomUUID() } = options
  const signal = cancellationSignal()
  const eventStreamer = watchRun(options)
  let usage: RunUsage | undefined
  eventStreamer.on('run_end', (event) => {
    if (event.runId === runId) usage = event.payload.usage as RunUsage | undefined
  })
  try {
    await flow.run(memory, {
      ...given,
      runId,
      signal,
      eventStreamer,
      onAsk: askOnTerminal(flow),
      tree: false,
      history: false,
    })
  } catch (error) {
    throw signal.aborted ? signal.reason : runFailure(error)
  } finally {
    if (usage) printNote(describeUsage(usage))
  }
  if (options.json) printJson({ status: 'completed', runId, memory: withoutSecrets(memory), usage })
  else await printYaml(withoutSecrets(memory))
}
