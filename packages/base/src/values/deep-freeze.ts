import { kindOf } from './kind-of'
import { isObject } from './records'

/** The values that `deepFreeze` was given and that hold nothing which can change. */
const sealed = new WeakSet<object>()

const MUTATOR = /^(set|add$|delete$|clear$|getOrInsert)/

/**
 * Freezes a value and all that it holds, and returns it. A run does not copy such a value or watch it for
 * changes, so any number of branches can share a large one at no cost.
 *
 * Maps, sets and dates then throw from the methods that would change them. Bytes, errors and instances of
 * classes are left as they are, and a value with bytes, errors or registered instances is still watched.
 *
 * @example
 * ```ts
 * import { deepFreeze, Flow, Node } from 'packflow'
 *
 * const table = deepFreeze([{ id: 1, name: 'first' }])
 * await new Flow(new Node()).run({ table })
 * ```
 */
export function deepFreeze<Value>(value: Value): Value {
  if (!isObject(value)) return value
  for (const object of objectsIn(value)) {
    const kind = kindOf(object)
    if (kind === 'map' || kind === 'set' || kind === 'date') lock(object)
    else if (kind === 'object' || kind === 'array') Object.freeze(object)
  }
  if (isDeeplyFrozen(value)) sealed.add(value)
  return value
}

/** Whether `deepFreeze` has made it safe to hand out in place of a copy. */
export function isSealed(value: object): boolean {
  return sealed.has(value)
}

/** Whether nothing that can be seen of the value can ever change, however it was frozen. */
export function isDeeplyFrozen(value: object): boolean {
  if (!Object.isFrozen(value)) return false
  for (const object of objectsIn(value)) if (!isFixed(object)) return false
  return true
}

function isFixed(object: object): boolean {
  const kind = kindOf(object)
  if (kind === 'opaque') return true
  if (!Object.isFrozen(object)) return false
  if (kind === 'object' || kind === 'array')
    return Object.keys(object).every((key) => !Object.getOwnPropertyDescriptor(object, key)?.get)
  return Object.hasOwn(object, kind === 'date' ? 'setTime' : 'clear') && kind !== 'registered'
}

function lock(object: object): void {
  if (!Object.isExtensible(object)) return
  for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(object)))
    if (MUTATOR.test(name)) Object.defineProperty(object, name, { value: refuseChange })
  Object.freeze(object)
}

function refuseChange(): never {
  throw new TypeError('Cannot change a value that deepFreeze has frozen.')
}

/** The value and each object in it, once. It calls no getter. */
export function* objectsIn(value: object): Generator<object> {
  const objects = new Set([value])
  const add = (part: unknown): unknown => isObject(part) && objects.add(part)
  for (const object of objects) {
    yield object
    const kind = kindOf(object)
    if (kind === 'map' || kind === 'set')
      for (const pair of (object as Set<unknown>).entries()) pair.forEach(add)
    else if (kind === 'object' || kind === 'array')
      for (const key of Object.keys(object)) add(Object.getOwnPropertyDescriptor(object, key)?.value)
  }
}
