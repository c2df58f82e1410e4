import { isPlainObject, PackflowError } from '@packflow/base'
import { toError } from '@packflow/core/internal'
import { troubleReporter } from '@packflow/durable/internal'
import {
  type ConnectionOptions,
  type Processor,
  Queue,
  type QueueBase,
  QueueEvents,
  type RedisOptions,
  Worker,
  type WorkerOptions,
} from 'bullmq'
import type { ClusterOptions } from './cluster-options'
import { within } from './within'

/** How long closing waits for a Redis that does not answer. */
const CLOSE_MS = 2000
/** BullMQ's own waits grow to 20 s, and a worker would stay idle for that long after Redis is back. */
const MAX_RECONNECT_WAIT_MS = 1000
/** Redis has answered, and trying again will not change its answer. */
const REFUSALS: [pattern: RegExp, advice: string][] = [
  [
    /^(WRONGPASS|NOAUTH|NOPERM|ERR (AUTH|invalid password))/,
    'Check the user and the password in "connection".',
  ],
  [/^(CROSSSLOT|MOVED)/, 'It is a Redis Cluster: pass a Cluster of ioredis as "connection".'],
]

/** Opens a process's queues with the same settings, reports their errors, and closes them. */
export class Cluster {
  private readonly opened: QueueBase[] = []
  private readonly settings: Pick<WorkerOptions, 'connection' | 'prefix'>
  private readonly onError: (error: Error) => void
  private state: 'open' | 'closing' | 'closed' = 'open'
  /** The calls of `ready` that are under way. */
  private readonly waiting = new Set<(refusal: Error) => void>()

  constructor({ connection, prefix = 'packflow', onError }: ClusterOptions) {
    this.settings = { connection: this.withRetries(connection), prefix: withHashTag(prefix, connection) }
    this.onError = troubleReporter(onError)
  }

  readonly report = (thrown: unknown): void => {
    if (this.state !== 'open') return
    const error = explainError(toError(thrown))
    if (error.code === 'QUEUE_REFUSED') for (const reject of this.waiting) reject(error)
    this.onError(error)
  }

  queue<Data>(name: string): Queue<Data, void, string, Data, void, string> {
    return this.keep(new Queue<Data, void, string, Data, void, string>(name, this.settings))
  }

  /** Reads from the oldest event that Redis keeps, so that none is missed while it connects. */
  events(name: string): QueueEvents {
    return this.keep(new QueueEvents(name, { ...this.settings, lastEventId: '0-0' }))
  }

  worker<Data>(
    name: string,
    process: Processor<Data, void>,
    { leaseMs, ...options }: Pick<WorkerOptions, 'concurrency' | 'limiter'> & { leaseMs: number },
  ): Worker<Data, void> {
    return this.keep(
      new Worker<Data, void>(name, process, {
        ...this.settings,
        ...options,
        lockDuration: leaseMs,
        stalledInterval: Math.ceil(leaseMs / 2),
        // BullMQ would drop the job and leave its run `running`. The processors give up instead, and say why.
        maxStalledCount: Number.MAX_SAFE_INTEGER,
      }),
    )
  }

  /** A refused connection retries for ever and never rejects. So this also rejects when `report` gets a refusal. */
  ready(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject)
      Promise.all(this.opened.map((part) => part.waitUntilReady()))
        // This runs a script with several keys, as all the real work does, so a Redis that refuses those is found
        // now.
        .then(() => this.opened.find((part) => part instanceof Queue)?.getJobCounts('waiting'))
        .then(
          () => resolve(),
          (error) => reject(explainError(toError(error))),
        )
        .finally(() => this.waiting.delete(reject))
    })
  }

  /**
   * BullMQ's gentle close waits for Redis, and cannot be forced once it has begun. So this first checks that Redis
   * answers.
   */
  async close(): Promise<void> {
    this.state = 'closing'
    const succeeds = (work: Promise<unknown>): Promise<boolean> => within(CLOSE_MS, work).catch(() => false)
    const queue = this.opened.find((part) => part instanceof Queue)
    const isAway = queue !== undefined && !(await succeeds(queue.isPaused()))
    await Promise.all(
      this.opened.map(async (part) => {
        if (!isAway && (await succeeds(part.close()))) return
        const dropped = part.getBackend().close(true)
        // Its loops end only once it has been told to close itself.
        ;(part instanceof Worker ? part.close(true) : part.close()).catch(() => {})
        await succeeds(dropped)
      }),
    )
    this.state = 'closed'
  }

  /**
   * During a long outage, BullMQ reopens a connection that has been closed. Its retries must end, or they keep the
   * process alive.
   */
  private withRetries(connection: ConnectionOptions): ConnectionOptions {
    if (!isPlainObject(connection)) return connection
    const { retryStrategy = (times) => Math.min(times * 100, MAX_RECONNECT_WAIT_MS) } =
      connection as RedisOptions
    return {
      ...connection,
      retryStrategy: (times: number) => (this.state === 'closed' ? null : retryStrategy(times)),
    }
  }

  private keep<Part extends QueueBase>(part: Part): Part {
    this.opened.push(part)
    part.on('error', this.report)
    return part
  }
}

/** A script may only use keys of one slot, and in a Redis Cluster the part in braces decides a key's slot. */
function withHashTag(prefix: string, connection: ConnectionOptions): string {
  return (connection as { isCluster?: boolean }).isCluster && !/\{.+\}/.test(prefix) ? `{${prefix}}` : prefix
}

function explainError(cause: NodeJS.ErrnoException): PackflowError {
  if (cause instanceof PackflowError) return cause
  const advice = REFUSALS.find(([pattern]) => pattern.test(cause.message))?.[1]
  if (advice)
    return new PackflowError(
      'QUEUE_REFUSED',
      `Redis refused the queue: ${cause.message.replace(/\.$/, '')}. ${advice}`,
      { cause },
    )
  if (/^(could not renew lock|Lock mismatch|Missing (lock|key)) for job/.test(cause.message)) {
    const message =
      'This worker no longer holds one of its jobs: it was frozen for longer than leaseMs, or Redis was away or lost its data. No run is lost.'
    return new PackflowError('JOB_LOST', message, { cause })
  }
  const problem = cause.message.replace(/\.$/, '') || cause.code
  const message = `The queue in Redis failed: ${problem}. If this lasts, check Redis and the "connection" option. No run is lost.`
  return new PackflowError('QUEUE_FAILED', message, { cause })
}
