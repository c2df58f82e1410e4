import { isPlainObject } from '@packflow/base'
import { Encoder, type Json } from '@packflow/base/internal'
import type { BackpackEvent } from './backpack-event'

function withoutUndefined(record: object): object {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined))
}

/** One line of JSON, which `decodeValue(JSON.parse(line))` turns back into the event. */
export function serializeEvent(event: BackpackEvent): string {
  const payload = isPlainObject(event.payload) ? withoutUndefined(event.payload) : event.payload
  const encoded: Json[] = []
  // No references, so that a reader with nothing but JSON.parse finds each value where it belongs.
  new Encoder({ references: false }).write(encoded, 0, withoutUndefined({ ...event, payload }))
  return JSON.stringify(encoded[0])
}
