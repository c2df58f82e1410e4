import { checkOptions, isCallback, isCount, isDuration, isRecord, PackflowError } from '@packflow/base'
import { Queue } from '@packflow/base/internal'
import type { BackpackEvent } from '../events/backpack-event'
import { serializeEvent } from '../events/serialize-event'

export interface WebhookSinkOptions {
  url: string
  headers?: Record<string, string>
  /** Events per request. Default 100. */
  batchSize?: number
  /** How long an event waits for its batch to fill. Default 1,000. The end of a run sends at once. */
  flushIntervalMs?: number
  /** Events that may wait to be sent. Beyond it the oldest are dropped. Default 10,000. */
  maxQueueSize?: number
  /** Per request. Default 10,000. */
  timeoutMs?: number
  /** Told of events that were dropped or could not be sent. The default writes to the console. */
  onError?: (error: PackflowError) => void
}

export interface WebhookSink {
  (event: BackpackEvent): void
  /** Resolves once every event given so far has been sent or reported as lost. Never rejects. */
  flush(): Promise<void>
}

/**
 * A handler that POSTs events as JSON arrays, one request at a time and in order. It does not retry.
 *
 * @example
 * ```ts
 * import { EventStreamer, Flow, Node, webhookSink } from 'packflow'
 *
 * const sink = webhookSink({ url: 'https://example.com/events' })
 * const eventStreamer = new EventStreamer()
 * eventStreamer.subscribe('*', sink)
 * await new Flow(new Node()).run({}, { eventStreamer })
 * await sink.flush()
 * ```
 */
export function webhookSink(options: WebhookSinkOptions): WebhookSink {
  checkOptions(
    'webhookSink',
    typeof options === 'object' ? { ...options, url: options.url ?? null } : options,
    {
      url: [(url) => /^https?:\/\//i.test(String(url)) && URL.canParse(String(url)), 'an http or https URL'],
      headers: isRecord,
      batchSize: isCount,
      flushIntervalMs: isDuration,
      maxQueueSize: isCount,
      timeoutMs: isDuration,
      onError: isCallback,
    },
  )
  const {
    url,
    headers,
    batchSize = 100,
    flushIntervalMs = 1000,
    maxQueueSize = 10_000,
    timeoutMs = 10_000,
  } = options
  const target = new URL(url)
  const requestHeaders = new Headers(headers)
  if (!requestHeaders.has('content-type')) requestHeaders.set('content-type', 'application/json')
  if (target.username || target.password) {
    // fetch refuses a URL with a password, in an error that repeats it.
    const credentials = decodeURIComponent(`${target.username}:${target.password}`)
    requestHeaders.set(
      'authorization',
      `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(credentials)))}`,
    )
    target.username = ''
    target.password = ''
  }
  const queue = new Queue<BackpackEvent>()
  let dropped = 0
  let timer: ReturnType<typeof setTimeout> | undefined
  let sending: Promise<void> | undefined

  async function reportLoss(count: number, why: string, cause?: unknown): Promise<void> {
    // The path and query of a webhook's URL are often its password.
    const message = `${count} event(s) did not reach the webhook at ${target.origin}: ${why}`
    try {
      await (options.onError ?? console.error)(new PackflowError('EVENTS_LOST', message, { cause }))
    } catch (error) {
      console.error(error)
    }
  }

  async function send(batch: BackpackEvent[]): Promise<void> {
    try {
      const response = await fetch(target, {
        method: 'POST',
        headers: requestHeaders,
        // Following a redirect would turn the POST into a GET, and drop the events.
        redirect: 'manual',
        body: `[${batch.map(serializeEvent).join(',')}]`,
        signal: AbortSignal.timeout(timeoutMs),
      })
      await response.body?.cancel()
      if (!response.ok) reportLoss(batch.length, `it answered ${response.status}.`)
    } catch (cause) {
      reportLoss(batch.length, 'the request failed.', cause)
    }
  }

  async function drain(): Promise<void> {
    while (queue.size > 0) {
      await send(
        Array.from({ length: Math.min(batchSize, queue.size) }, () => queue.shift() as BackpackEvent),
      )
      if (dropped > 0) reportLoss(dropped, `more than maxQueueSize (${maxQueueSize}) were waiting.`)
      dropped = 0
    }
    sending = undefined
  }

  async function flush(): Promise<void> {
    clearTimeout(timer)
    timer = undefined
    if (queue.size > 0) sending ??= drain()
    await sending
  }

  function enqueue(event: BackpackEvent): void {
    queue.push(event)
    if (queue.size > maxQueueSize) {
      queue.shift()
      dropped++
    }
    if (sending) return
    if (queue.size >= Math.min(batchSize, maxQueueSize) || event.type === 'run_end') flush()
    else timer ??= setTimeout(flush, flushIntervalMs)
  }

  return Object.assign(enqueue, { flush })
}
