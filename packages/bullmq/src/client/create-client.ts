import { checkOptions, isFlag, isRecord, isText, type OptionRule, PackflowError } from '@packflow/base'
import { cancellationFor } from '@packflow/core/internal'
import { Runner, type RunState, type RunSummary, type StartOptions } from '@packflow/durable'
import {
  createOnce,
  DRIVE_RULES,
  guardStore,
  reopenRun,
  SPENDING_RULES,
  waitForRun,
} from '@packflow/durable/internal'
import { checkConnection } from '../queue/check-connection'
import { Cluster } from '../queue/cluster'
import { CLUSTER_RULES, type ClusterOptions } from '../queue/cluster-options'
import { RunQueue } from '../queue/run-queue'
import { within } from '../queue/within'

export interface ClientOptions extends ClusterOptions {
  /** Whether the runs that it submits store their events. Default true. */
  storeEvents?: boolean
}

type SubmitOptions = Pick<StartOptions, 'runId' | 'params' | 'reuse' | 'budget' | 'prices'>

/** Starts and steers runs, with no need of their flows. To read or list runs, use a `Runner` on the same store. */
export interface Client {
  /**
   * Stores and queues a run, and returns its id. Once it is stored it will run, even if Redis is unavailable. If
   * this flow already has a run with `runId`, that run is kept, and neither `input` nor `params` is used.
   */
  submit(flowName: string, input?: object, options?: SubmitOptions): Promise<string>
  /** Resolves when the run is no longer `running`: it has paused, completed, failed or been cancelled. */
  wait(runId: string, options?: { signal?: AbortSignal }): Promise<RunState>
  /**
   * Answers a paused or running run, by question id. An answer that does not fit reopens its question with a
   * `problem`.
   */
  answer(runId: string, answers: Readonly<Record<string, unknown>>): Promise<RunSummary>
  /** Answers the run's question on that `topic`, now or when it is asked. The same `id` counts once. */
  send(runId: string, topic: string, body?: unknown, options?: { id?: string }): Promise<RunSummary>
  /** Queues a failed run to go on from its failure. Any other run is left as it is. */
  resume(runId: string): Promise<void>
  /** Ends the run for good, on whichever worker it is running. */
  cancel(runId: string): Promise<RunSummary>
  /** Makes each `wait` under way reject. The runs go on. */
  close(): Promise<void>
}

/** How long a call waits for Redis. After that, it leaves the run for the workers' sweep to queue. */
const QUEUE_WAIT_MS = 2000

/**
 * Submits runs to workers and follows them, from a process that has no flows.
 *
 * @example
 * ```ts
 * import { createClient } from '@packflow/bullmq'
 * import { postgresStore } from '@packflow/durable/postgres'
 *
 * const store = postgresStore('postgres://localhost/app')
 * const client = createClient({ store, connection: { url: 'redis://localhost:6379' } })
 * const { status } = await client.wait(await client.submit('review', { topic: 'tides' }))
 * ```
 */
export function createClient(options: ClientOptions): Client {
  const required = { store: options?.store ?? null, connection: options?.connection ?? null }
  checkOptions('createClient', { ...options, ...required }, { ...CLUSTER_RULES, storeEvents: isFlag })
  checkConnection('createClient', options.connection)
  const store = guardStore(options.store)
  const runner = new Runner({ store, storeEvents: options.storeEvents })
  const cluster = new Cluster(options)
  const queue = new RunQueue(cluster)
  const waits = new Set<AbortController>()
  let closing: Promise<void> | undefined

  function assertOpen(method: string, runId?: string): void {
    if (closing) throw closedError()
    if (method !== 'submit') checkOptions(`client.${method}`, { runId: runId ?? null }, { runId: isText })
  }

  async function enqueue(runId: string): Promise<void> {
    if (await within(QUEUE_WAIT_MS, queue.add([runId]).catch(cluster.report))) return
    const message = `Run "${runId}" is stored, but Redis did not answer. A worker will queue it. If this lasts, check Redis and the "connection" option.`
    cluster.report(new PackflowError('QUEUE_FAILED', message))
  }

  return {
    async submit(flowName, input = {}, given = {}) {
      assertOpen('submit')
      checkOptions('client.submit', { flowName: flowName ?? null }, { flowName: isText })
      checkOptions('client.submit', given, { runId: isText, params: isRecord, ...SPENDING_RULES })
      const runId = await createOnce(runner, store, flowName, input, given)
      await enqueue(runId)
      return runId
    },

    async wait(runId, given = {}) {
      assertOpen('wait', runId)
      checkOptions('client.wait', given, { signal: DRIVE_RULES.signal as OptionRule })
      const { signal } = given
      const wait = new AbortController()
      const giveUp = (): void => wait.abort(cancellationFor(signal?.reason))
      if (signal?.aborted) throw cancellationFor(signal.reason)
      signal?.addEventListener('abort', giveUp)
      waits.add(wait)
      try {
        // An abort rejects at once, even while the store is waiting for its database.
        return await new Promise((resolve, reject) => {
          wait.signal.addEventListener('abort', () => reject(wait.signal.reason))
          waitForRun(runner, store, runId, wait.signal).then(resolve, reject)
        })
      } finally {
        waits.delete(wait)
        signal?.removeEventListener('abort', giveUp)
      }
    },

    async answer(runId, answers) {
      assertOpen('answer', runId)
      const run = await runner.answer(runId, answers)
      if (run.status === 'running') await enqueue(runId)
      return run
    },

    async send(runId, topic, body, given) {
      assertOpen('send', runId)
      const run = await runner.send(runId, topic, body, given)
      if (run.status === 'running') await enqueue(runId)
      return run
    },

    async resume(runId) {
      assertOpen('resume', runId)
      await reopenRun(store, runId)
      await enqueue(runId)
    },

    async cancel(runId) {
      assertOpen('cancel', runId)
      return runner.cancel(runId)
    },

    close() {
      for (const wait of waits) wait.abort(closedError())
      closing ??= cluster.close()
      return closing
    },
  }
}

function closedError(): PackflowError {
  return new PackflowError(
    'CLIENT_CLOSED',
    'This client has been closed. Its runs go on: make a new one to reach them.',
  )
}
