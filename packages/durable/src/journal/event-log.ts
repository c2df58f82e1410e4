import { type State, withState } from '@packflow/backpack/internal'
import { isPlainObject } from '@packflow/base'
import { createId } from '@packflow/base/internal'
import type { BackpackEvent } from '@packflow/telemetry'
import { Redactor } from '@packflow/telemetry/internal'
import { unpackValue } from '../heap/packed-value'
import { SecretMask } from '../heap/secret-mask'
import type { JournalEntry } from '../store/run-store'
import { readEventRecords, writeEventRecords } from './event-records'
import type { JournalRecord } from './format'
import type { StoredResult } from './frame'
import { JournalReader } from './journal-reader'

/**
 * An event, with the number of commits before it. If `commits` is absent, it comes after all the commits of its
 * entry.
 */
export interface LoggedEvent {
  event: Omit<BackpackEvent, 'seq' | 'runId'>
  commits?: number
}

const STATE_FIELDS = new Map([
  ['run_start', 'backpackSnapshot'],
  ['run_end', 'backpackSnapshot'],
  ['node_start', 'backpackSnapshot'],
  ['error', 'backpackStateAtError'],
])
const KINDS_WITH_VALUE = new Set([undefined, 'forked', 'shared'])
const RESULT_FIELDS = new Map([
  ['prep_complete', 'prepResult'],
  ['exec_complete', 'execResult'],
])

/**
 * Encodes events without the values that a reader can rebuild from the run's state. A snapshot is replaced by the
 * number of commits so far. If `hasState` says that the steps' records are stored too, prep and exec results are
 * left out. So is a local value that is in `records`, the state of the same entry.
 */
export function encodeEvents(
  events: readonly LoggedEvent[],
  hasState: boolean,
  records: readonly JournalRecord[] = [],
): string {
  const traced = new Set<unknown>()
  for (const record of records)
    if (record[0] === 'l') for (const [, id] of record[2].traced ?? []) traced.add(id)
  return writeEventRecords(
    events.map(({ event, commits }) => {
      const state = STATE_FIELDS.get(event.type)
      if (state) return { event, omitted: state, commits }
      if (event.type === 'local_write' && 'id' in event.payload && traced.has(event.payload.id))
        return { event, omitted: 'value', commits: undefined }
      return { event, omitted: hasState ? RESULT_FIELDS.get(event.type) : undefined, commits: undefined }
    }),
  )
}

/**
 * Makes the `run_end` event. It is stored in the same write as the run's status, which is before the engine emits
 * it.
 */
export function runEndEvent(
  flowId: string,
  flowType: string,
  payload: Omit<BackpackEvent<'run_end'>['payload'], 'backpackSnapshot'>,
): LoggedEvent {
  const event = {
    type: 'run_end' as const,
    id: createId(),
    timestamp: Date.now(),
    nodeId: flowId,
    sourceNode: flowType,
    payload: { ...payload, backpackSnapshot: {} },
  }
  return { event }
}

/** Reads a run's events, and puts back what was left out of them from the run's state at the time. */
export class EventReader {
  private seq = 0
  /** The state after each commit, starting with the one before the first. */
  private readonly states: State[]
  private readonly results = new Map<string, unknown>()
  /**
   * Reads each local value that the current entry's events left out. It is filled in as the entry's state is read.
   */
  private readonly locals = new Map<number, (() => unknown) | undefined>()
  private readonly redactor: Redactor
  private readonly reader: JournalReader

  constructor(private readonly runId: string) {
    this.reader = new JournalReader(
      new SecretMask(),
      { history: true, maxHistorySize: 0 },
      {
        committed: () => this.states.push(ledger.state),
        result: (frame, phase, result) =>
          this.results.set(`${phase} ${frame.stepId}`, ledger.shadows.take(this.valueOf(result))),
        localValue: (id, isOwn, read) => {
          if (!this.locals.has(id)) return
          // All the branches of a fan-out may inherit one large value, so an inherited value is built only when it
          // is read.
          const shadow = isOwn ? ledger.shadows.take(read()) : undefined
          this.locals.set(id, () => (isOwn ? shadow : ledger.shadows.take(read())))
        },
      },
    )
    const ledger = this.reader.commits.build()
    this.states = [ledger.state]
    this.redactor = new Redactor(ledger.secrets, new Set())
  }

  /** Call this for each entry, in order. */
  read(entry: JournalEntry, afterSeq: number): BackpackEvent[] {
    const stored = readEventRecords(entry.events)
    this.locals.clear()
    for (const { event } of stored.slice(Math.max(0, afterSeq - this.seq))) {
      const { type, payload } = event as BackpackEvent
      if (type === 'local_write' && !('value' in payload) && KINDS_WITH_VALUE.has(payload.kind))
        this.locals.set(payload.id, undefined)
    }
    this.reader.read(entry)
    const events: BackpackEvent[] = []
    for (const { event, commits } of stored) {
      if (++this.seq <= afterSeq) continue
      events.push(this.complete({ seq: this.seq, runId: this.runId, ...event } as BackpackEvent, commits))
    }
    return events
  }

  private complete(event: BackpackEvent, commits: number | undefined): BackpackEvent {
    const { type, stepId, payload } = event
    const stateField = STATE_FIELDS.get(type)
    const resultField = RESULT_FIELDS.get(type)
    if (stateField)
      withState(
        payload,
        stateField,
        this.states[Math.min(commits ?? Infinity, this.states.length - 1)] as State,
        this.redactor,
      )
    if (resultField && isPlainObject(payload) && !(resultField in payload)) {
      const result = this.results.get(`${type === 'prep_complete' ? 'prep' : 'exec'} ${stepId}`)
      Object.assign(payload, { [resultField]: this.redactor.show(result) })
    }
    const read = type === 'local_write' && this.locals.get(payload.id)
    if (read) {
      const get = (): unknown => this.redactor.showField(payload.key, read())
      Object.defineProperty(payload, 'value', { get, enumerable: true })
    }
    return event
  }

  private valueOf(result: StoredResult): unknown {
    const { heap, secrets } = this.reader
    return 'part' in result ? heap.live(result.part) : (unpackValue(result.packed, secrets) as unknown[])[0]
  }
}
