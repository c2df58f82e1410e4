import { type ClassCodec, classCodecOf } from './class-registry'
import { isSealed } from './deep-freeze'
import { blankErrorLike, errorFields, setErrorField } from './error-fields'
import { type Bytes, type Kind, kindOf } from './kind-of'
import { type AnyRecord, isObject, setOwn } from './records'

export interface CopyOptions {
  /** Originals to their copies. Share one between calls to keep shared objects shared. */
  copies?: Map<object, object>
  /** Also copy errors and instances of registered classes, which otherwise pass by reference. */
  instances?: boolean
  /** The registered instances that this copy is the data of, each mapped to itself. */
  building?: Map<object, object>
}

/** A deep copy that keeps cycles, at any depth. Functions, class instances and what `deepFreeze` froze pass by reference. */
export function copyValue<Value>(value: Value, options: CopyOptions = {}): Value {
  if (!isObject(value)) return value
  const { copies = new Map<object, object>(), instances = false } = options
  const building = instances ? [...(options.building ?? [])] : []
  const unfilled: [original: object, copy: object, kind: Kind][] = []

  function copyOf(original: unknown): unknown {
    if (!isObject(original)) return original
    let copy = copies.get(original)
    if (copy) return copy
    if (isSealed(original)) return original
    const kind = kindOf(original)
    if (kind === 'opaque' || (!instances && (kind === 'error' || kind === 'registered'))) return original
    copy = startCopy(original, kind, building)
    copies.set(original, copy)
    unfilled.push([original, copy, kind])
    return copy
  }

  const result = copyOf(value)
  for (let next = unfilled.pop(); next; next = unfilled.pop()) fillCopy(next[0], next[1], next[2], copyOf)
  return result as Value
}

function startCopy(original: object, kind: Kind, building: [object, object][]): object {
  switch (kind) {
    case 'array':
      // A regular expression's match has named fields too.
      return 'index' in original ? Object.assign([], original) : (original as unknown[]).slice()
    case 'map':
      return new Map()
    case 'set':
      return new Set()
    case 'date':
      return new Date(original as Date)
    case 'bytes':
      return copyBytes(original as Bytes)
    case 'error':
      return blankErrorLike(original as Error)
    case 'registered': {
      const codec = classCodecOf(original) as ClassCodec
      // An instance is built in one call, so its data must be copied completely first. That data therefore
      // shares nothing with the rest of the copy, and a cycle through the instance leads back to the original.
      const own = new Map([...building, [original, original]])
      return codec.decode(
        copyValue(codec.encode(original), { copies: new Map(own), building: own, instances: true }),
      ) as object
    }
    default:
      return Object.getPrototypeOf(original) ? { ...original } : Object.assign(Object.create(null), original)
  }
}

function fillCopy(original: object, copy: object, kind: Kind, copyOf: (value: unknown) => unknown): void {
  if (kind === 'object') {
    for (const key of Object.keys(copy)) {
      const value = (copy as AnyRecord)[key]
      if (isObject(value)) setOwn(copy, key, copyOf(value))
    }
  } else if (kind === 'array') {
    const items = copy as unknown[]
    for (let index = 0; index < items.length; index++) {
      if (isObject(items[index])) items[index] = copyOf(items[index])
    }
  } else if (copy instanceof Map) {
    for (const [key, value] of original as Map<unknown, unknown>) copy.set(copyOf(key), copyOf(value))
  } else if (copy instanceof Set) {
    for (const value of original as Set<unknown>) copy.add(copyOf(value))
  } else if (kind === 'error') {
    for (const [name, value] of Object.entries(errorFields(original as Error))) {
      setErrorField(copy as Error, name, copyOf(value))
    }
  }
}

function copyBytes(bytes: Bytes): Bytes {
  // Buffer's own `slice` shares memory; the one that it inherits copies, and keeps the class.
  return ArrayBuffer.isView(bytes) ? Uint8Array.prototype.slice.call(bytes) : bytes.slice(0)
}
