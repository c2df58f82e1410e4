import type { AnyRecord } from '@packflow/base'

export const VIEW = Symbol.for('packflow.memory.view')

/** Something that can pass for a plain object behind `toRecordProxy`. */
export abstract class RecordView {
  abstract get(key: string): unknown
  abstract set(key: string, value: unknown): void
  abstract delete(key: string): void
  abstract has(key: string): boolean
  abstract keys(): string[]

  // Node's inspector looks for this method on the proxy's target, and then calls it on the proxy.
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { ...this }
  }
}

const handler: ProxyHandler<RecordView> = {
  get(view, key) {
    if (typeof key === 'string') return view.get(key)
    return key === VIEW ? view : undefined
  },
  set(view, key, value) {
    if (typeof key !== 'string') return false
    view.set(key, value)
    return true
  },
  defineProperty(view, key, descriptor) {
    if (typeof key !== 'string' || !('value' in descriptor)) return false
    view.set(key, descriptor.value)
    return true
  },
  deleteProperty(view, key) {
    if (typeof key === 'string') view.delete(key)
    return true
  },
  has: (view, key) => typeof key === 'string' && view.has(key),
  ownKeys: (view) => view.keys(),
  getOwnPropertyDescriptor(view, key) {
    if (typeof key !== 'string' || !view.has(key)) return undefined
    // A getter, so that `Object.keys`, which asks for every descriptor, does not count as reading.
    return {
      enumerable: true,
      configurable: true,
      get: () => view.get(key),
      set: (value) => view.set(key, value),
    }
  },
  getPrototypeOf: () => Object.prototype,
  setPrototypeOf: () => false,
  preventExtensions: () => false,
}

export function toRecordProxy(view: RecordView): AnyRecord {
  return new Proxy(view, handler) as unknown as AnyRecord
}
