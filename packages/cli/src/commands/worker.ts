import { type Command, InvalidArgumentError } from 'commander'
import { printNote } from '../output/print'
import { watchWorker } from '../output/watch-run'
import { mistake } from '../process/command-error'
import { beforeExit, closeOnInterrupt } from '../process/lifetime'
import type { StartedWorker } from '../queue/start-worker'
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
  renameOption,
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
  schedules?: string
  rename?: string[]
  allowChanges?: boolean
  maxUnservedMs?: number
}

export function addWorker(program: Command): void {
  program
    .command('worker')
    .description('go on with the runs that are submitted, answered, due or interrupted, until stopped')
    .argument('<flows...>', 'the flow files that it serves')
    .addOption(dbOption())
    .addOption(redisOption())
    .addOption(prefixOption())
    .addOption(nodesOption())
    .addOption(secretOption())
    .addOption(secretsFileOption())
    .option('--schedules <file>', 'runs to start at set times, as JSON or YAML')
    .option('--concurrency <count>', 'runs at once (default: 10)', parseCount)
    .addOption(renameOption())
    .option('--allow-changes', 'go on with runs that began on another version of their flow')
    .option(
      '--max-unserved-ms <ms>',
      'with Redis: how long a run that it cannot serve waits for another worker (default: 300000)',
      parseCount,
    )
    .addOption(leaseOption())
    .addOption(traceOption())
    .optionsGroup('To spread one wide run over all workers, with Redis:')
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

async function startWorker(files: string[], options: WorkerOptions): Promise<[StartedWorker, string]> {
  const { NAME_REDIS, redisConnection } = await import('../queue/redis-connection')
  const { startRedisWorker, startStoreWorker } = await import('../queue/start-worker')
  const { loadServedFlows } = await import('../flows/load-served-flows')
  const { readRenames } = await import('../input/assignments')
  const { readSecrets } = await import('../input/read-input')
  const { readSchedules } = await import('../input/read-schedules')
  const { openStore } = await import('../runs/open-store')
  const address = requireStoreAddress(options)
  const redis = redisConnection(options)
  const { concurrency, leaseMs, allowChanges, maxUnservedMs, remote, remoteConcurrency, remoteRate } = options
  const ofRedis = { maxUnservedMs, remote, remoteConcurrency, remoteRateLimit: remoteRate }
  if (!redis && Object.values(ofRedis).some((value) => value !== undefined))
    throw mistake(`--max-unserved-ms and the --remote options need Redis. ${NAME_REDIS}`)

  const secrets = await readSecrets(options)
  const flows = await loadServedFlows(files, address, options)
  const schedules =
    options.schedules === undefined ? [] : await readSchedules(options.schedules, flows, address)
  const eventStreamer = watchWorker(options)
  const shared = {
    secrets,
    concurrency,
    allowChanges,
    renames: readRenames(options),
    schedules,
    eventStreamer,
  }
  const opened = await openStore(options, { create: true })
  const worker = redis
    ? await startRedisWorker({ ...redis, ...shared, ...ofRedis, store: opened.store, flows, leaseMs })
    : startStoreWorker(opened, flows, shared)
  const lines = [
    `Serving ${Object.keys(flows).join(', ')}${redis ? '' : ' from the store, with no Redis'}.`,
    ...schedules.map(({ flow, cron, timezone = 'UTC' }) => `Starting ${flow} at "${cron}" (${timezone}).`),
  ]
  return [worker, lines.join('\n')]
}

async function work(files: string[], options: WorkerOptions): Promise<void> {
  const [worker, greeting] = await startWorker(files, options)
  beforeExit(() => worker.close({ now: true }))
  let isClosing = false
  const closed = closeOnInterrupt(({ now }) => {
    isClosing = true
    if (!now) printNote('Handing the runs on once their steps have ended. Press Ctrl-C again to abort those.')
    return worker.close({ now })
  })
  const started = worker.ready().then(
    () => printNote(greeting),
    (error) => {
      // Closing ends the wait for a Redis that is away.
      if (!isClosing) throw error
    },
  )
  await Promise.race([closed, started])
  await closed
}
