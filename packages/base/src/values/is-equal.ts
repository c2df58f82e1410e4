import { classCodecOf } from './class-registry'
import { errorFields } from './error-fields'
import { type Bytes, bytesOf, type Kind, kindOf } from './kind-of'
import { type AnyRecord, isObject } from './records'

/**
 * Deep equality, at any depth and through cycles. Functions and opaque instances compare by identity.
 *
 * @example
 * ```ts
 * import { isEqual } from '@packflow/base'
 *
 * console.log(isEqual({ tags: new Set(['a']) }, { tags: new Set(['a']) })) // true
 * ```
 */
export function isEqual(first: unknown, second: unknown, { keyOrder = false } = {}): boolean {
  const pending = [first, second]
  const compared = new Map<object, Set<object>>()
  while (pending.length > 0) {
    const b = pending.pop()
    const a = pending.pop()
    if (Object.is(a, b)) continue
    if (!isObject(a) || !isObject(b)) return false
    const partners = compared.get(a) ?? new Set()
    if (partners.has(b)) continue
    compared.set(a, partners.add(b))
    const kind = kindOf(a)
    if (kind !== kindOf(b) || !queueParts(a, b, kind, pending)) return false
    if (keyOrder && kind === 'object') pending.push(Object.keys(a), Object.keys(b))
  }
  return true
}

/** Queues the pairs of parts that must also be equal, or returns false if the outlines already differ. */
function queueParts(a: object, b: object, kind: Kind, pending: unknown[]): boolean {
  switch (kind) {
    case 'object': {
      const keys = Object.keys(a)
      if (keys.length !== Object.keys(b).length || !keys.every((key) => Object.hasOwn(b, key))) return false
      for (const key of keys) pending.push((a as AnyRecord)[key], (b as AnyRecord)[key])
      return true
    }
    case 'array':
    case 'map':
    case 'set': {
      const left = [...(a as Iterable<unknown>)]
      const right = [...(b as Iterable<unknown>)]
      for (const [index, item] of left.entries()) pending.push(item, right[index])
      return left.length === right.length
    }
    case 'date':
      return Object.is(Number(a), Number(b))
    case 'bytes':
      return a.constructor === b.constructor && sameBytes(bytesOf(a as Bytes), bytesOf(b as Bytes))
    case 'error':
      pending.push(errorFields(a as Error), errorFields(b as Error))
      return true
    case 'registered':
      pending.push(classCodecOf(a)?.encode(a), classCodecOf(b)?.encode(b))
      return a.constructor === b.constructor
    default:
      return false
  }
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false
  return true
}
