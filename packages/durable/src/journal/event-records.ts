import { type AnyRecord, decodeValue, encodeValue, isPlainObject } from '@packflow/base'
import type { Json } from '@packflow/base/internal'
import type { BackpackEvent } from '@packflow/telemetry'

/*
 * The `events` of a journal entry are empty, or a JSON array of sources, each followed by its events:
 *
 *   { s: [nodeId, sourceNode, stepId, namespace, parentStepId] }    null for none, and dropped at the end
 *   [type, id, time, payload, commits?]
 *
 * `type` is a name, with the payload in the codec's form, or an index into LAYOUTS, with the payload as a
 * list of its fields. An `id` of one character replaces the last of the id before it. `time` counts from
 * the event before it, or the first from 0. `seq` is an event's position in the run.
 */

type Source = [nodeId: string, sourceNode: string, ...optional: (string | null)[]]
type EventRecord =
  { s: Source } | [type: string | number, id: string, time: number, payload: Json, commits?: number]

/** A payload's fields in order. One that holds a record gives that record's layout too. */
type Layout = readonly (string | readonly [name: string, inner: Layout])[]

/** The events that every step has. Stored runs depend on this table, so it may only grow at its end. */
const LAYOUTS: readonly (readonly [type: string, layout: Layout])[] = [
  ['node_start', ['nodeName', 'nodeId', 'params']],
  ['prep_complete', ['backpackReads']],
  ['exec_complete', ['durationMs', 'attempts']],
  ['node_end', ['action', 'actions', 'backpackReads', 'backpackWrites', 'durationMs']],
  ['edge_taken', ['from', 'to', 'action', 'toStepId']],
  ['backpack_unpack', ['key', 'requestingNodeId', 'accessGranted']],
  ['backpack_pack', ['key', 'valueSummary', ['metadata', ['sourceNodeId', 'timestamp', 'version', 'tags']]]],
]
const INDEXES = new Map(LAYOUTS.map(([type], index) => [type, index]))

export interface StoredEvent {
  event: Omit<BackpackEvent, 'seq' | 'runId'>
  /** A field of its payload that is not to be stored. */
  omitted?: string | undefined
  /** The number of commits that preceded it, if it needs them. */
  commits?: number | undefined
}

export function writeEventRecords(events: readonly StoredEvent[]): string {
  const records: EventRecord[] = []
  let last: StoredEvent['event'] | undefined
  for (const { event, omitted, commits } of events) {
    const { type, id, timestamp, nodeId, stepId, payload } = event
    if (last?.nodeId !== nodeId || last.stepId !== stepId) records.push({ s: sourceOf(event) })
    const index = INDEXES.get(type)
    const row = index === undefined ? undefined : toRow(payload, LAYOUTS[index]?.[1] as Layout, omitted)
    const isNextId = last && id.slice(0, -1) === last.id.slice(0, -1)
    const record: EventRecord = [
      row ? (index as number) : type,
      isNextId ? id.slice(-1) : id,
      timestamp - (last?.timestamp ?? 0),
      row ?? encodeValue(without(payload, omitted)),
    ]
    if (commits !== undefined) record.push(commits)
    records.push(record)
    last = event
  }
  return records.length > 0 ? JSON.stringify(records) : ''
}

export function readEventRecords(text: string): StoredEvent[] {
  const events: StoredEvent[] = []
  let source: Source = ['', '']
  let id = ''
  let timestamp = 0
  for (const record of (text ? JSON.parse(text) : []) as EventRecord[]) {
    if (!Array.isArray(record)) {
      source = record.s
      continue
    }
    const [typeOrIndex, idOrEnd, time, stored, commits] = record
    const [type, layout] =
      typeof typeOrIndex === 'string' ? [typeOrIndex] : (LAYOUTS[typeOrIndex] as [string, Layout])
    id = idOrEnd.length === 1 ? id.slice(0, -1) + idOrEnd : idOrEnd
    timestamp += time
    const event = {
      id,
      timestamp,
      sourceNode: source[1],
      nodeId: source[0],
      namespace: source[3] ?? undefined,
      stepId: source[2] ?? undefined,
      parentStepId: source[4] ?? undefined,
      type,
      payload: layout ? fromRow(stored as Json[], layout) : decodeValue(stored),
    }
    events.push({ event: event as StoredEvent['event'], commits })
  }
  return events
}

function sourceOf({ nodeId, sourceNode, stepId, namespace, parentStepId }: StoredEvent['event']): Source {
  const source: Source = [nodeId, sourceNode, stepId ?? null, namespace ?? null, parentStepId ?? null]
  while (source.at(-1) === null) source.pop()
  return source
}

/** Returns undefined unless `record` has exactly the layout's fields, plus the `omitted` one. */
function toRow(record: unknown, layout: Layout, omitted?: string): Json[] | undefined {
  if (!isPlainObject(record) || Object.keys(record).length !== layout.length + (omitted ? 1 : 0))
    return undefined
  const row: Json[] = []
  for (const field of layout) {
    const name = typeof field === 'string' ? field : field[0]
    const value = typeof field === 'string' ? toJson(record[name]) : toRow(record[name], field[1])
    if (value === undefined || !(name in record)) return undefined
    row.push(value)
  }
  return row
}

function fromRow(row: Json[], layout: Layout): AnyRecord {
  const record: AnyRecord = {}
  for (const [index, field] of layout.entries()) {
    const value = row[index] as Json
    if (typeof field !== 'string') record[field[0]] = fromRow(value as Json[], field[1])
    else record[field] = isOwnJson(value) ? value : decodeValue(value)
  }
  return record
}

function toJson(value: unknown): Json {
  return isOwnJson(value) ? (value as Json) : encodeValue(value)
}

/** The commonest values, which the codec would leave as they are. */
function isOwnJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.every((item) => typeof item === 'string')
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
}

// Destructuring would build a lazy snapshot, only to drop it.
function without(payload: AnyRecord, name: string | undefined): AnyRecord {
  if (name === undefined) return payload
  const rest: AnyRecord = {}
  for (const key of Object.keys(payload)) if (key !== name) rest[key] = payload[key]
  return rest
}
