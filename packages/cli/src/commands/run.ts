import { randomUUID } from 'node:crypto'
import type { AnyRecord } from '@packflow/base'
import type { Flow } from '@packflow/core'
import type { Command } from 'commander'
import type { RunInput } from '../input/read-input'
import { withoutSecrets } from '../output/hide-secrets'
import { printJson, printYaml } from '../output/print'
import { watchRun } from '../output/watch-run'
import { mistake } from '../process/command-error'
import { cancellationSignal } from '../process/lifetime'
import { flowNameOf } from '../runs/flow-name'
import { newRunId } from '../runs/new-run-id'
import { findStoreAddress } from '../runs/store-address'
import {
  type DriveOptions,
  dbOption,
  inputOption,
  jsonOption,
  leaseOption,
  noAskOption,
  nodesOption,
  type ParamOptions,
  paramOption,
  runIdOption,
  setOption,
  traceOption,
} from './shared-options'

type RunOptions = DriveOptions & ParamOptions & { runId?: string }

type Start = RunInput & { params: AnyRecord | undefined }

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
    .optionsGroup('To store the run, so that it can pause and be resumed:')
    .addOption(dbOption())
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
  const { loadFlowFile } = await import('../flows/read-flow-file')
  const { readInput } = await import('../input/read-input')
  const { readParams } = await import('../input/read-params')

  const flow = await loadFlowFile(file, options)
  const input = { ...(await readInput(flow, options)), params: await readParams(options) }
  await (isDurable ? runDurably(file, flow, input, options) : runPlainly(flow, input, options))
}

async function runDurably(file: string, flow: Flow, input: Start, options: RunOptions): Promise<void> {
  const { openStore } = await import('../runs/open-store')
  const { driveRun } = await import('../runs/drive-run')
  const opened = await openStore(options, { create: true })
  const { memory, secrets, params } = input
  const { runId = newRunId() } = options
  const flowName = flowNameOf(file, opened.address)
  await driveRun(
    {
      opened,
      flow,
      runId,
      resumeOptions: { secrets },
      begin: (eventStreamer) =>
        opened.runner.start(flow, memory, { runId, flowName, secrets, params, eventStreamer }),
    },
    flowName === undefined ? { ...options, flow: file } : options,
  )
}

async function runPlainly(
  flow: Flow,
  { memory, secrets, params }: Start,
  options: RunOptions,
): Promise<void> {
  const { askOnTerminal } = await import('../input/ask-on-terminal')
  const { runFailure } = await import('../flows/run-failure')
  const { runId = randomUUID() } = options
  const signal = cancellationSignal()
  try {
    const eventStreamer = watchRun(options)
    await flow.run(memory, {
      runId,
      signal,
      secrets,
      params,
      eventStreamer,
      onAsk: askOnTerminal(flow),
      tree: false,
      history: false,
    })
  } catch (error) {
    throw signal.aborted ? signal.reason : runFailure(error)
  }
  if (options.json) printJson({ status: 'completed', runId, memory: withoutSecrets(memory) })
  else await printYaml(withoutSecrets(memory))
}
