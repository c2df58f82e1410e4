import { type AnyRecord, isObject } from '@packflow/base'
import { copyValue, getOwn, setOwn } from '@packflow/base/internal'
import type { Origin } from '../ledger/lineage'

/**
 * A branch's local store. It behaves as a deep copy of the store that it was forked from, but copies
 * a value only when the branch first touches it.
 */
export class LocalStore {
  /** Where each value came from. Kept only with history, and replaced rather than changed. */
  origins: Readonly<Record<string, Origin>> | undefined = undefined
  /** The values that this branch has touched, and may change in place. */
  own: Map<string, unknown> | undefined = undefined
  /** Those of `own` that are objects, each with its shadow as lineage last saw it. Kept only with history. */
  traced: Map<string, unknown> | undefined = undefined
  private copies: Map<object, object> | undefined = undefined
  /** How many of `copies` have been searched for under the other keys. */
  private searchedCount = 0

  /**
   * Other stores share `inherited` and its values. So they are never changed, and a node gets only copies of
   * them.
   */
  constructor(public inherited: Readonly<AnyRecord> | undefined = undefined) {}

  has(key: string): boolean {
    return this.own?.has(key) === true || (this.inherited !== undefined && Object.hasOwn(this.inherited, key))
  }

  keys(): string[] {
    return [...new Set([...Object.keys(this.inherited ?? {}), ...(this.own?.keys() ?? [])])]
  }

  get(key: string): unknown {
    if (this.own?.has(key)) return this.own.get(key)
    const value = this.inherited && getOwn(this.inherited, key)
    if (!isObject(value)) return value
    this.copies ??= new Map()
    const copy = copyValue(value, { copies: this.copies })
    this.set(key, copy)
    return copy
  }

  set(key: string, value: unknown): void {
    this.own ??= new Map()
    this.own.set(key, value)
  }

  delete(key: string): void {
    this.disown(key)
    if (this.inherited === undefined || !Object.hasOwn(this.inherited, key)) return
    const { [key]: _deleted, ...rest } = this.inherited
    this.inherited = rest
  }

  /** Adds values that nobody will change, such as captured forking data. */
  inherit(values: Readonly<AnyRecord>): void {
    this.takeAliases()
    this.inherited = this.inherited ? { ...this.inherited, ...values } : values
    this.copies = undefined
    this.searchedCount = 0
    if (this.own) for (const key of Object.keys(values)) this.disown(key)
  }

  /**
   * Copies the values that the branch has touched into `inherited`, for `fork`. It copies all of them each time,
   * because any may have been changed through another key that shares an object with it.
   */
  seal(): void {
    if (!this.own?.size) return
    this.takeAliases()
    const inherited = { ...this.inherited }
    const copies = new Map<object, object>()
    for (const [key, value] of this.own) setOwn(inherited, key, copyValue(value, { copies }))
    this.inherited = inherited
  }

  /** A store that starts as this one was when it was last sealed. */
  fork(): LocalStore {
    const child = new LocalStore(this.inherited)
    child.origins = this.origins
    return child
  }

  /** The store's values, without copying them. Use the result only as what another store inherits. */
  toRecord(): AnyRecord {
    this.takeAliases()
    const record = { ...this.inherited }
    if (this.own) for (const [key, value] of this.own) setOwn(record, key, value)
    return record
  }

  /**
   * An object that the branch has copied may stand under other inherited keys too. This copies those keys, so
   * that each shows its changes.
   */
  takeAliases(): void {
    while (this.copies && this.copies.size > this.searchedCount) {
      const originals = [...this.copies.keys()].slice(this.searchedCount)
      this.searchedCount = this.copies.size
      for (const [key, value] of Object.entries(this.inherited ?? {})) {
        if (!isObject(value) || this.own?.has(key)) continue
        const inside = copyableObjectsIn(value)
        if (originals.some((original) => inside.has(original))) this.get(key)
      }
    }
  }

  private disown(key: string): void {
    this.own?.delete(key)
    this.traced?.delete(key)
  }
}

// Inherited values never change, so each is searched once, however many branches share it.
const objectsByValue = new WeakMap<object, Set<object>>()

function copyableObjectsIn(value: object): Set<object> {
  let objects = objectsByValue.get(value)
  if (!objects) {
    const copies = new Map<object, object>()
    copyValue(value, { copies })
    objects = new Set(copies.keys())
    objectsByValue.set(value, objects)
  }
  return objects
}
