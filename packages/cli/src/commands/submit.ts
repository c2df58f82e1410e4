import type { Command } from 'commander'
import { mistake } from '../process/command-error'
import { FLOW_FILE, requireFlowName } from '../runs/flow-name'
import { newRunId } from '../runs/new-run-id'
import { requireStoreAddress } from '../runs/store-address'
import {
  budgetOption,
  type DriveOptions,
  dbOption,
  inputOption,
  jsonOption,
  nodesOption,
  type ParamOptions,
  paramOption,
  prefixOption,
  pricesOption,
  type QueueOptions,
  type ReuseOptions,
  redisOption,
  reuseOption,
  runIdOption,
  type SpendingOptions,
  setOption,
  waitOption,
} from './shared-options'

type SubmitOptions = DriveOptions &
  QueueOptions &
  SpendingOptions &
  ReuseOptions &
  ParamOptions & { runId?: string; check: boolean; wait?: boolean }

export function addSubmit(program: Command): void {
  program
    .command('submit')
    .description("queue a run for the workers, and print the run's id")
    .argument('<flow>', 'a flow file that they serve, or the name of a flow that they have in code')
    .addOption(dbOption())
    .addOption(redisOption())
    .addOption(prefixOption())
    .addOption(inputOption())
    .addOption(setOption())
    .addOption(paramOption())
    .addOption(nodesOption())
    .option('--no-check', 'do not load the file here to check the input')
    .addOption(runIdOption())
    .addOption(reuseOption())
    .addOption(budgetOption())
    .addOption(pricesOption())
    .addOption(waitOption())
    .addOption(jsonOption())
    .action(submit)
}

async function submit(given: string, options: SubmitOptions): Promise<void> {
  const { redisConnection } = await import('../queue/redis-connection')
  const { loadFlowFile } = await import('../flows/read-flow-file')
  const { readInput, readValues } = await import('../input/read-input')
  const { readParams } = await import('../input/read-params')
  const { readSpending } = await import('../input/read-spending')
  const spending = await readSpending(options, { isNewRun: true })
  const params = await readParams(options)
  const address = requireStoreAddress(options)
  const redis = redisConnection(options)
  const isFile = FLOW_FILE.test(given)
  const flowName = isFile ? requireFlowName(given, address) : given
  const flow = isFile && options.check ? await loadFlowFile(given, options) : undefined
  const { memory, secrets } = await (flow
    ? readInput(flow, options, { secretsComeLater: true })
    : readValues(flow, options))
  const [secret] = Object.keys(secrets)
  if (secret !== undefined)
    throw mistake(
      `"${secret}" is a secret, and a submitted run stores its input. Give it to "packflow worker" instead.`,
    )

  const { openStore } = await import('../runs/open-store')
  const { queueRun } = await import('../queue/queue-run')
  const { findRunToReuse } = await import('../runs/find-run-to-reuse')
  const { runId = newRunId() } = options
  const opened = await openStore(options, { create: true })
  const reuse = await findRunToReuse(opened, flowName, options)
  await queueRun(opened, redis, options, (client) =>
    client.submit(flowName, memory, { ...spending, runId, params, reuse }),
  )
}
