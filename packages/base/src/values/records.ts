export type AnyRecord = Record<string, unknown>

/**
 * Whether the value is an object of any kind, including an array. `null` and functions are not.
 *
 * @example
 * ```ts
 * import { isObject } from '@packflow/base'
 *
 * console.log(isObject([]), isObject(null)) // true false
 * ```
 */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/**
 * An object literal or a null-prototype object, from any realm.
 *
 * @example
 * ```ts
 * import { isPlainObject } from '@packflow/base'
 *
 * console.log(isPlainObject({}), isPlainObject(new Date())) // true false
 * ```
 */
export function isPlainObject(value: unknown): value is AnyRecord {
  if (!isObject(value)) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null
}

export function getOwn<Value>(record: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined
}

/** Assignment for which `__proto__` is a key like any other. */
export function setOwn(record: object, key: string, value: unknown): void {
  if (key === '__proto__') defineOwn(record, key, value, true)
  else (record as AnyRecord)[key] = value
}

export function defineOwn(record: object, key: string, value: unknown, enumerable: boolean): void {
  Object.defineProperty(record, key, { value, enumerable, writable: true, configurable: true })
}

export function emptyLike(record: object): AnyRecord {
  return Object.getPrototypeOf(record) === null ? Object.create(null) : {}
}

/** Reads a field for display or comparison. If a getter throws, it returns a placeholder. */
export function readField(record: object, key: string): unknown {
  try {
    return (record as AnyRecord)[key]
  } catch {
    return '[Unreadable]'
  }
}
