import {
  checkOptions,
  didYouMean,
  isCallback,
  isObject,
  isText,
  isTextList,
  type OptionRule,
  PackflowError,
} from '@packflow/base'
import { isSize, normalizeName, Queue, Shadows } from '@packflow/base/internal'
import type { BackpackEvent, EventDraft, EventHandler, EventSource } from '../events/backpack-event'
import { createEventId } from '../events/create-event-id'
import { serializeEvent } from '../events/serialize-event'
import { StreamEventType } from '../events/stream-event-type'
import { Redactor } from '../redaction/redactor'
import { Secrets } from '../redaction/secrets'
import { EventBuffer } from './event-buffer'
import { type Delivery, type EventFilter, type Matcher, matchFilter, matchPattern } from './event-filter'
import { EventIterator } from './event-iterator'
import { bareId } from './patterns'

export interface EventStreamerOptions {
  /** How many of the latest events `getEvents` can return. Default 10,000; 0 keeps none. */
  bufferSize?: number
  /** Gets what a handler throws or rejects with. The default writes it to the console. */
  onError?: (error: unknown, event: BackpackEvent) => void
  /**
   * Redaction beyond the built-in: more field names to hide, or a function that returns the event to
   * deliver. If that function throws, the event is dropped.
   */
  redact?: readonly string[] | ((event: BackpackEvent) => BackpackEvent)
}

export const PORT = Symbol.for('packflow.streamer.port')

/** Runs a step's exec phase, and returns what that returns. */
export type ExecWrapper = (step: EventSource, exec: () => unknown) => unknown

/** Delivers an event that is already redacted. */
export interface Port {
  readonly secretFields: ReadonlySet<string>
  readonly execWrappers: Set<ExecWrapper>
  publish(event: BackpackEvent, alias: string | undefined): void
}

export const isStreamer: OptionRule = [(value) => isObject(value) && PORT in value, 'an EventStreamer']

interface Subscription {
  matches: Matcher
  handler: EventHandler
  isActive: boolean
}

/**
 * Delivers events to subscribers synchronously, and keeps the latest. No handler can disturb a run.
 *
 * @example
 * ```ts
 * import { EventStreamer, Flow, Node } from 'packflow'
 *
 * const eventStreamer = new EventStreamer()
 * eventStreamer.on('node_end', ({ nodeId }) => console.log(`${nodeId} has ended`))
 * await new Flow(new Node({ id: 'greet' })).run({}, { eventStreamer })
 * ```
 */
export class EventStreamer {
  readonly [PORT]: Port
  private readonly buffer: EventBuffer
  private readonly undelivered = new Queue<Delivery>()
  private isDelivering = false
  private subscriptions: readonly Subscription[] = []
  private lastSeq = 0

  constructor(private readonly options: EventStreamerOptions = {}) {
    checkOptions('EventStreamer', options, {
      bufferSize: isSize,
      onError: isCallback,
      redact: [
        (value) => isTextList[0](value) || isCallback[0](value),
        'an array of field names, or a function',
      ],
    })
    this.buffer = new EventBuffer(options.bufferSize ?? 10_000)
    this[PORT] = {
      secretFields: new Set(Array.isArray(options.redact) ? options.redact.map(normalizeName) : []),
      execWrappers: new Set(),
      publish: (event, alias) => this.publish(event, alias),
    }
  }

  /**
   * `pattern` is `*`, a node id, or a namespace in which `*` is one segment and `**` any depth.
   * Returns a function that unsubscribes.
   */
  subscribe(pattern: string, handler: EventHandler): () => void {
    checkOptions('subscribe(pattern, handler)', { pattern: pattern ?? null }, { pattern: isText })
    return this.listen(matchPattern(pattern), handler)
  }

  /** Subscribes to one type of event, or with `*` to all. Returns a function that unsubscribes. */
  on<Type extends StreamEventType>(type: Type | '*', handler: EventHandler<Type>): () => void {
    if (type === '*') return this.subscribe('*', handler as EventHandler)
    checkEventType(type)
    return this.listen(matchFilter({ type }), handler as EventHandler)
  }

  /** Delivers a copy of an event of your own, redacted and with this streamer's next `seq`. */
  emit(draft: EventDraft): void
  /** The same, with BackpackFlow's arguments. */
  emit(type: StreamEventType, payload: object, source?: Partial<EventSource>): void
  emit(first: EventDraft | StreamEventType, given?: object, source?: Partial<EventSource>): void {
    const draft =
      typeof first === 'string' ? ({ ...source, type: first, payload: given } as EventDraft) : first
    checkEventType(draft?.type)
    const redactor = new Redactor(new Secrets(), this[PORT].secretFields)
    const payload = redactor.show(new Shadows().take(draft.payload))
    const { id = createEventId(), timestamp = Date.now(), sourceNode = '', nodeId = '', runId = '' } = draft
    const event = { ...draft, id, timestamp, sourceNode, nodeId, runId, payload } as BackpackEvent
    this.publish(event, bareId(event.nodeId))
  }

  /** The buffered events that fit the filter, oldest first. */
  getEvents<Type extends StreamEventType = StreamEventType>(
    filter: EventFilter<Type> = {},
  ): BackpackEvent<Type>[] {
    checkFilter(filter)
    const fits = matchFilter(filter)
    const deliveries = this.buffer.toArray().filter(({ event, alias }) => fits(event, alias))
    return deliveries.map(({ event }) => event as BackpackEvent<Type>)
  }

  /**
   * The events from now on, after the buffered ones if the filter has `afterSeq` or `runId`. With a
   * `runId` it ends when that run does. Unread events are queued without limit.
   */
  stream<Type extends StreamEventType = StreamEventType>(
    filter: EventFilter<Type> = {},
  ): AsyncIterableIterator<BackpackEvent<Type>> {
    checkFilter(filter)
    const fits = matchFilter(filter)
    const iterator = new EventIterator<BackpackEvent<Type>>(() => unsubscribe())
    const endsRun = (event: BackpackEvent): boolean =>
      event.runId === filter.runId && event.type === 'run_end'
    const buffered = this.buffer.toArray()
    const lastBufferedSeq = this.lastSeq
    const unsubscribe = this.listen(
      (event, alias) => {
        if (event.seq > lastBufferedSeq && fits(event, alias)) iterator.push(event as BackpackEvent<Type>)
        return endsRun(event)
      },
      () => iterator.end(),
    )
    if (filter.afterSeq === undefined && filter.runId === undefined) return iterator
    for (const { event, alias } of buffered)
      if (fits(event, alias)) iterator.push(event as BackpackEvent<Type>)
    // A run id can be used again, so only its latest start or end tells whether the run is over.
    const boundary = buffered.findLast(
      ({ event }) => event.runId === filter.runId && event.type.startsWith('run_'),
    )
    if (boundary && endsRun(boundary.event)) iterator.end()
    return iterator
  }

  /** The buffered events as the text of a JSON array, which `decodeValue(JSON.parse(text))` restores. */
  toJSON(): string {
    return `[${this.getEvents().map(serializeEvent).join(',')}]`
  }

  private listen(matches: Matcher, handler: EventHandler): () => void {
    checkOptions('A subscription', { handler: handler ?? null }, { handler: isCallback })
    const subscription = { matches, handler, isActive: true }
    this.subscriptions = [...this.subscriptions, subscription]
    return () => {
      subscription.isActive = false
      this.subscriptions = this.subscriptions.filter(({ isActive }) => isActive)
    }
  }

  private publish(draft: BackpackEvent, alias: string | undefined): void {
    const { redact } = this.options
    let event = draft
    try {
      if (typeof redact === 'function') event = redact(draft)
      if (!isObject(event))
        throw new PackflowError('INVALID_OPTION', 'The "redact" function must return the event.')
      event.seq = this.lastSeq + 1
    } catch (error) {
      this.report(draft, error)
      return
    }
    this.lastSeq++
    this.buffer.add(event, alias)

    // If a handler emits an event, it is queued, so that every subscriber sees events in `seq` order.
    if (this.isDelivering) {
      this.undelivered.push({ event, alias })
      return
    }
    this.isDelivering = true
    this.deliver(event, alias)
    for (let next = this.undelivered.shift(); next; next = this.undelivered.shift())
      this.deliver(next.event, next.alias)
    this.isDelivering = false
  }

  private deliver(event: BackpackEvent, alias: string | undefined): void {
    for (const { isActive, matches, handler } of this.subscriptions) {
      try {
        if (!isActive || !matches(event, alias)) continue
        const result = handler(event) as PromiseLike<unknown> | undefined
        if (typeof result?.then === 'function') result.then(undefined, this.report.bind(this, event))
      } catch (error) {
        this.report(event, error)
      }
    }
  }

  private async report(event: BackpackEvent, error: unknown): Promise<void> {
    const log = (problem: unknown): void =>
      console.error(`packflow: a handler of "${event.type}" failed:`, problem)
    try {
      await (this.options.onError ?? log)(error, event)
    } catch (second) {
      log(second)
    }
  }
}

function checkEventType(type: unknown): void {
  const types: unknown[] = Object.values(StreamEventType)
  if (types.includes(type)) return
  const hint = didYouMean(String(type), types as string[]) || ' For an event of your own, use "custom".'
  throw new PackflowError('UNKNOWN_EVENT_TYPE', `There is no event type "${String(type)}".${hint}`)
}

function checkFilter(filter: EventFilter): void {
  checkOptions('An event filter', filter, {
    runId: isText,
    nodeId: isText,
    namespace: isText,
    type: isText,
    afterSeq: [Number.isFinite, 'a number'],
  })
  if (filter.type !== undefined) checkEventType(filter.type)
}
