import { classCodecOf } from './class-registry'
import { isObject, isPlainObject } from './records'

/** `opaque` is an object that we cannot look into or rebuild: an instance of an unregistered class. */
export type Kind = 'object' | 'array' | 'map' | 'set' | 'date' | 'bytes' | 'error' | 'registered' | 'opaque'

export type Bytes = ArrayBuffer | Uint8Array

export function kindOf(value: object): Kind {
  const prototype = Object.getPrototypeOf(value)
  if (prototype === Object.prototype) return 'object'
  if (prototype === Array.prototype) return 'array'
  if (prototype === Map.prototype) return 'map'
  if (prototype === Set.prototype) return 'set'
  if (prototype === Date.prototype) return 'date'
  if (classCodecOf(value)) return 'registered'
  if (value instanceof Error) return 'error'
  if (prototype === ArrayBuffer.prototype) return 'bytes'
  if (ArrayBuffer.isView(value)) return value instanceof DataView ? 'opaque' : 'bytes'
  // Another realm's Array.prototype is itself an array, which no subclass's prototype is.
  if (Array.isArray(value)) return Array.isArray(prototype) ? 'array' : 'opaque'
  return isPlainObject(value) ? 'object' : 'opaque'
}

export function bytesOf(value: Bytes): Uint8Array {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value)
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
}

/**
 * What a value is, for a message or a placeholder: `null`, `number`, `Function retry`, `Socket`.
 *
 * @example
 * ```ts
 * import { describeType } from '@packflow/base'
 *
 * console.log(`Expected text, but got ${describeType(new Map())}.`) // Expected text, but got Map.
 * ```
 */
export function describeType(value: unknown): string {
  if (typeof value === 'function') return `Function ${value.name}`.trim()
  if (!isObject(value)) return value === null ? 'null' : typeof value
  return Object.getPrototypeOf(value)?.constructor?.name || 'Object'
}
