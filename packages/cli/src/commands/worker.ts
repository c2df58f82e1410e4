import type { Flow } from '@packflow/core'
import { type Command, InvalidArgumentError } from 'commander'
import { printNote } from '../output/print'
import { watchWorker } from '../output/watch-run'
import { beforeExit, closeOnInterrupt } from '../process/lifetime'
import { requireFlowName } from '../runs/flow-name'
import { requireStoreAddress } from '../runs/store-address'
import {
  type DriveOptions,
  dbOption,
  leaseOption,
  nodesOption,
  parseCount,
  prefixOption,
  type QueueOptions,
  redisOption,
  repeatable,
  secretOption,
  secretsFileOption,
  traceOption,
} from './shared-options'

interface WorkerOptions extends DriveOptions, QueueOptions {
  concurrency?: number
  remote?: string[]
  remoteConcurrency?: number
  remoteRate?: { max: number; durationMs: number }
  allowChanges?: boolean
  maxUnservedMs?: number
}

export function addWorker(program: Command): void {
  program
    .command('worker')
    .description('take submitted runs from the queue, until stopped')
    .argument('<flows...>', 'the flow files that it serves')
    .addOption(dbOption())
    .addOption(redisOption())
    .addOption(prefixOption())
    .addOption(nodesOption())
    .addOption(secretOption())
    .addOption(secretsFileOption())
    .option('--concurrency <count>', 'runs at once (default: 10)', parseCount)
    .option('--allow-changes', 'go on with runs that began on another version of their flow')
    .option(
      '--max-unserved-ms <ms>',
      'how long a run that it cannot serve waits for another worker (default: 300000)',
      parseCount,
    )
    .addOption(leaseOption())
    .addOption(traceOption())
    .optionsGroup('To spread one wide run over all workers:')
    .addOption(repeatable('--remote <node>', 'a node whose exec calls any worker may serve'))
    .option('--remote-concurrency <count>', 'such calls at once (default: as --concurrency)', parseCount)
    .option('--remote-rate <rate>', 'such calls in the whole cluster, as 10/s or 500/min', parseRate)
    .action(work)
}

function parseRate(text: string): WorkerOptions['remoteRate'] {
  const [, count, unit] = /^(\d+)\/(s|min)$/.exec(text) ?? []
  if (count === undefined) throw new InvalidArgumentError('Write it as 10/s or 500/min.')
  return { max: parseCount(count), durationMs: unit === 's' ? 1000 : 60_000 }
}

async function work(files: string[], options: WorkerOptions): Promise<void> {
  const { redisConnection } = await import('../queue/redis-connection')
  const { createLoader } = await import('../flows/create-loader')
  const { loadFlowWith } = await import('../flows/read-flow-file')
  const { readSecrets } = await import('../input/read-input')
  const { openStore } = await import('../runs/open-store')
  const address = requireStoreAddress(options)
  const redis = redisConnection(options)
  const secrets = await readSecrets(options)
  const toolkit = await createLoader(options.nodes)
  const flows: Record<string, Flow> = {}
  for (const file of files) flows[requireFlowName(file, address)] = await loadFlowWith(file, toolkit)

  const { createWorker } = await import('@packflow/bullmq')
  const { store } = await openStore(options, { create: true })
  const { concurrency, leaseMs, allowChanges, remote, remoteConcurrency, remoteRate } = options
  const worker = createWorker({
    ...redis,
    store,
    flows,
    secrets,
    concurrency,
    leaseMs,
    allowChanges,
    maxUnservedMs: options.maxUnservedMs,
    remote,
    remoteConcurrency,
    remoteRateLimit: remoteRate,
    eventStreamer: watchWorker(options),
    handleSignals: false,
  })
  beforeExit(() => worker.close({ now: true }))
  let isClosing = false
  const closed = closeOnInterrupt(({ now }) => {
    isClosing = true
    if (!now) printNote('Handing the runs on once their steps have ended. Press Ctrl-C again to abort those.')
    return worker.close({ now })
  })
  const started = worker.ready().then(
    () => printNote(`Serving ${Object.keys(flows).join(', ')}.`),
    (error) => {
      // Closing ends the wait for a Redis that is away.
      if (!isClosing) throw error
    },
  )
  await Promise.race([closed, started])
  await closed
}
