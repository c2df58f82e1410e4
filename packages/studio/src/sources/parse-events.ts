import { isUtf8 } from 'node:buffer'
import { type AnyRecord, isPlainObject, isTextList } from '@packflow/base'
import { Decoder } from '@packflow/base/internal'
import { type BackpackEvent, StreamEventType } from '@packflow/core'

type Shape = Readonly<Record<string, (value: unknown) => boolean>>

const isString = (value: unknown): boolean => typeof value === 'string'
const isNumber = Number.isFinite
const [isStrings] = isTextList
const isStringOrAbsent = (value: unknown): boolean => value === undefined || isString(value)
const isListOf =
  (fits: (item: unknown) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(fits)

const ENVELOPE: Shape = {
  type: isString,
  runId: isString,
  nodeId: isString,
  sourceNode: isString,
  timestamp: isNumber,
  stepId: isStringOrAbsent,
  parentStepId: isStringOrAbsent,
}

/** The fields that the studio relies on. */
const PAYLOADS: Partial<Record<StreamEventType, Shape>> = {
  run_start: { backpackSnapshot: isPlainObject },
  run_end: {
    status: (status) => ['completed', 'failed', 'cancelled', 'paused', 'stopped'].includes(status as string),
    error: isStringOrAbsent,
  },
  node_start: { params: isPlainObject, backpackSnapshot: isPlainObject },
  exec_complete: { attempts: isNumber },
  node_end: { actions: isStrings, backpackWrites: isStrings, durationMs: isNumber },
  error: {
    phase: isString,
    error: isString,
    originNodeId: isString,
    code: isStringOrAbsent,
    stack: isStringOrAbsent,
    backpackStateAtError: isPlainObject,
  },
  edge_taken: { from: isString, action: isString, toStepId: isString },
  retry: { attempt: isNumber, error: isString, waitMs: isNumber },
  batch_progress: { completed: isNumber },
  backpack_pack: {
    key: isString,
    valueSummary: isString,
    metadata: (metadata) => isNumber(Object(metadata).version) && isString(Object(metadata).sourceNodeId),
  },
  backpack_unpack: { key: isString },
  local_write: {
    key: isString,
    id: isNumber,
    from: isListOf((source) => isNumber(source) || isString(Object(source).key)),
    branches: (branches) => branches === undefined || isListOf(isListOf(isNumber))(branches),
  },
  local_read: { id: isNumber, withheld: (keys) => keys === undefined || isStrings(keys) },
}

/** The present is 1.8e9 in seconds and 1.8e12 in milliseconds. A test's fake clock may start at 0. */
const TIMES_BELOW = { faked: 1e9, seconds: 1e11, milliseconds: 1e14 }

const KNOWN_TYPES = new Set<string>(Object.values(StreamEventType))
const utf8 = new TextDecoder()

/**
 * Parses one line, which may be empty, an event, or a list of events from a streamer's `toJSON` or a webhook.
 * It throws a `SyntaxError` if the line is not JSON. Any other error's message is written to follow "line 3".
 */
export function parseEvents(bytes: Uint8Array): BackpackEvent[] {
  // JSON holds no raw carriage return in a string, so one can only end a line.
  const texts = utf8
    .decode(bytes)
    .split('\r')
    .filter((text) => text.trim() !== '')
  const items = texts.flatMap((text) =>
    JSON.parse(text, text.includes('"Instance"') ? unwrapInstance : undefined),
  )
  if (!isUtf8(bytes)) throw new Error('is not UTF-8')
  // An unknown type may come from a later release, so it is skipped and not reported.
  return items.map(toEvent).filter(({ type }) => KNOWN_TYPES.has(type))
}

/** The classes that the traced program registered are unknown here, so each is shown as its data. */
function unwrapInstance(_key: string, json: unknown): unknown {
  return isPlainObject(json) && json.$type === 'Instance' ? { [String(json.class)]: json.value } : json
}

function toEvent(json: unknown): BackpackEvent {
  checkShape(json, ENVELOPE, '')
  const event = decode(json)
  checkTimeUnit(event.timestamp)
  if (KNOWN_TYPES.has(event.type)) checkShape(event.payload, PAYLOADS[event.type] ?? {}, 'payload.')
  return event
}

/** Timestamps in seconds are refused and not converted, because whole seconds cannot give the steps' durations. */
function checkTimeUnit(timestamp: number): void {
  const { faked, seconds, milliseconds } = TIMES_BELOW
  const isFaked = timestamp < faked && Number.isInteger(timestamp)
  if (isFaked || (timestamp >= seconds && timestamp < milliseconds)) return
  const unit = timestamp < seconds ? 'seconds' : 'microseconds or nanoseconds'
  throw new Error(
    `has the "timestamp" ${timestamp}, which looks like ${unit} and must be milliseconds since 1970`,
  )
}

function decode(json: unknown): BackpackEvent {
  try {
    return new Decoder([]).read(json) as BackpackEvent
  } catch (cause) {
    throw new Error('holds a damaged value', { cause })
  }
}

function checkShape(value: unknown, shape: Shape, prefix: string): void {
  const fields: AnyRecord = Object(value)
  const wrong = Object.keys(shape).find((name) => !shape[name]?.(fields[name]))
  if (wrong) throw new Error(`is not an event, since its "${prefix}${wrong}" is missing or of the wrong type`)
}
