import type { AnyRecord } from '@packflow/base'
import { setOwn } from '@packflow/base/internal'
import type { Redactor } from '@packflow/telemetry/internal'
import type { State, Version } from './state'

/** A larger state is laid out only when it is read, so that an event's cost does not grow with the keys. */
const MAX_EAGER_SIZE = 64

/** A string this long is worth searching for secrets only once. */
const LONG_TEXT = 200

// The redactor remembers objects, not strings, so a long string is shown in a box.
const boxes = new WeakMap<Version, [text: string]>()

export function showVersion(version: Version, redactor: Redactor): unknown {
  const { key, shadow } = version
  if (typeof shadow !== 'string' || shadow.length < LONG_TEXT) return redactor.showField(key, shadow)
  let box = boxes.get(version)
  if (!box) {
    box = [shadow]
    boxes.set(version, box)
  }
  const shown = redactor.showField(key, box)
  return Array.isArray(shown) ? shown[0] : shown
}

function showState(state: State, redactor: Redactor): AnyRecord {
  const record: AnyRecord = {}
  const versions = state.toRecord()
  for (const key of Object.keys(versions))
    setOwn(record, redactor.text(key), showVersion(versions[key] as Version, redactor))
  return record
}

/** Gives an event's payload the field `name`, holding the keys and values of `state`. */
export function withState<Payload extends object, Name extends string>(
  payload: Payload,
  name: Name,
  state: State,
  redactor: Redactor,
): Payload & Record<Name, AnyRecord> {
  if (state.maxSize > MAX_EAGER_SIZE) {
    let record: AnyRecord | undefined
    const get = (): AnyRecord => {
      record ??= showState(state, redactor)
      return record
    }
    Object.defineProperty(payload, name, { get, enumerable: true })
  } else (payload as AnyRecord)[name] = showState(state, redactor)
  return payload as Payload & Record<Name, AnyRecord>
}
