import { checkOptions, isFlag } from '@packflow/base'
import { Runner } from '@packflow/durable'
import { guardStore, Probation, Scheduler } from '@packflow/durable/internal'
import { Cluster } from '../queue/cluster'
import { RUN_QUEUE, type RunJob, RunQueue, SWEEP, WAKE } from '../queue/run-queue'
import { EXEC_QUEUE, type ExecJob } from '../remote/exec-job'
import { ExecProcessor } from '../remote/exec-processor'
import { ExecSender } from '../remote/exec-sender'
import { closeOnSignal } from './close-on-signal'
import { RunProcessor } from './run-processor'
import { serveFlows } from './served-flows'
import { Sweeper } from './sweeper'
import { wake } from './waker'
import { settingsOf, type WorkerOptions } from './worker-options'
import type { WorkerParts } from './worker-parts'

export interface Worker {
  /**
   * Resolves once the store and Redis have answered. It rejects if the store cannot be used or Redis refuses
   * the worker, and waits for as long as Redis is away. The worker starts without this call.
   */
  ready(): Promise<void>
  /**
   * Takes no more runs, lets the running steps end, and hands the runs on to other workers. With `now` it
   * aborts those steps instead, also after an earlier call, and they run again elsewhere.
   */
  close(options?: { now?: boolean }): Promise<void>
}

/**
 * Starts taking runs from the queue. Any number of workers, on any machines, may share a store and a Redis.
 *
 * @example
 * ```ts
 * import { createWorker } from '@packflow/bullmq'
 * import { postgresStore } from '@packflow/durable/postgres'
 * import { Flow, Node } from 'packflow'
 *
 * const worker = createWorker({
 *   flows: { review: new Flow(new Node({ id: 'draft' })) },
 *   store: postgresStore('postgres://localhost/app'),
 *   connection: { url: 'redis://localhost:6379' },
 * })
 * ```
 */
export function createWorker(options: WorkerOptions): Worker {
  const settings = settingsOf(options)
  const { leaseMs, concurrency, remoteConcurrency, remoteRateLimit: limit } = settings
  const flows = serveFlows(settings)
  const scheduler = new Scheduler('createWorker', settings.schedules ?? [], Object.entries(settings.flows))
  const store = guardStore(settings.store)
  const cluster = new Cluster(settings)
  const parts: WorkerParts = {
    settings,
    store,
    flows,
    cluster,
    queue: new RunQueue(cluster),
    probation: new Probation(settings.maxCrashes),
  }

  const execEvents = cluster.events(EXEC_QUEUE)
  const sender = new ExecSender(parts, execEvents)
  const execs = new ExecProcessor(parts, execEvents)
  const runs = new RunProcessor(parts, sender)
  const sweeper = new Sweeper(parts)
  const sweep = (): Promise<void> => sweeper.sweep().then(() => sender.dropOldResults())
  const runWorker = cluster.worker<RunJob>(
    RUN_QUEUE,
    (job) => {
      if (job.name === SWEEP) return sweep().catch(cluster.report)
      return job.name === WAKE ? wake(job, parts) : runs.process(job)
    },
    { leaseMs, concurrency },
  )
  // Remote calls have their own slots. So runs that wait for such calls can never keep them from being served.
  const execWorker = cluster.worker<ExecJob>(EXEC_QUEUE, (job) => execs.process(job), {
    leaseMs,
    concurrency: remoteConcurrency,
    limiter: limit && { max: limit.max, duration: limit.durationMs },
  })

  const creator = new Runner({ store })
  scheduler.start({
    async create(...given) {
      // This is not awaited, since Redis may be unavailable. If it fails, the sweep queues the run.
      parts.queue.add([await creator.create(...given)]).catch(cluster.report)
    },
    report: cluster.report,
  })

  let closing: Promise<void> | undefined
  const stopListening = settings.handleSignals ? closeOnSignal(close) : undefined

  async function drain(): Promise<void> {
    sweeper.stop()
    runWorker.pause(true).catch(cluster.report)
    // Remote calls are served until the runs have stopped, since no other worker may be left to serve their last
    // steps.
    await Promise.all([runs.stop(false), scheduler.stop()])
    execWorker.pause(true).catch(cluster.report)
    await execs.stop(false)
    await cluster.close()
    stopListening?.()
  }

  async function close(given: { now?: boolean } = {}): Promise<void> {
    checkOptions('worker.close', given, { now: isFlag })
    closing ??= drain()
    if (given.now) {
      sender.leaveCalls()
      execWorker.pause(true).catch(cluster.report)
      await Promise.all([runs.stop(true), execs.stop(true)])
    }
    return closing
  }

  return {
    async ready() {
      await Promise.all([store.list({ limit: 1 }), cluster.ready()])
    },
    close,
  }
}
