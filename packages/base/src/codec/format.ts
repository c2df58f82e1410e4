export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

/**
 * A value that JSON cannot hold is written as `{ "$type": tag, "value": ... }`. Saved data depends on these
 * tags, so you may add a tag but never change one.
 */
export const TAG = '$type'

/** JSON.stringify itself overflows the stack at a few thousand levels. */
export const MAX_DEPTH = 1000

export const TYPED_ARRAYS = [
  'Uint8Array',
  'Uint8ClampedArray',
  'Uint16Array',
  'Uint32Array',
  'Int8Array',
  'Int16Array',
  'Int32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
]

export const ERROR_CLASSES = [
  'TypeError',
  'RangeError',
  'SyntaxError',
  'ReferenceError',
  'EvalError',
  'URIError',
  'AggregateError',
  'Error',
]

export function builtInClass<Class>(name: string): Class {
  return (globalThis as Record<string, unknown>)[name] as Class
}
