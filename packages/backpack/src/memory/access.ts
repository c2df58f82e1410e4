import type { AnyRecord } from '@packflow/base'
import { getOwn, setOwn } from '@packflow/base/internal'
import type { Origin } from '../ledger/lineage'
import type { LocalStore } from './local-store'

/** How memory reaches the stores: directly, or through an `Actor` that checks and records each use. */
export interface Access {
  /** The prefix of each global key in the store. It is empty except for an `Actor` inside an isolated flow. */
  scope: string
  read(key: string): unknown
  /** The stored value, with no check and no record. */
  peek(key: string): unknown
  /** Returns false when the write was refused with a warning. */
  write(key: string, value: unknown): boolean
  delete(key: string): boolean
  has(key: string): boolean
  keys(): string[]
  readLocal(local: LocalStore, key: string): unknown
  writeLocal(local: LocalStore, key: string, value: unknown): void
  deleteLocal(local: LocalStore, key: string): void
  seesLocal(key: string): boolean
  /**
   * Records that the visit made a local value: from what it has read, or from the stores in `from`. `value`
   * is for one that the store does not hold, such as a batch's params.
   */
  traceLocal(local: LocalStore, key: string, from?: readonly LocalStore[], value?: unknown): void
  /** Call before a store is copied. It records the values that have changed through a global key. */
  refreshLocals(local: LocalStore): void
  /** The versions that it has read. */
  sources(): Origin[]
  /**
   * Returns an access that no permission restricts. The engine uses it for what it does in the visit's name,
   * such as a mapping.
   */
  unguarded(): Access
}

export function readValue(values: AnyRecord, key: string): unknown {
  return key === '__proto__' ? getOwn(values, key) : values[key]
}

/** The fast way to a plain object, for a run that nothing observes or guards. */
export class DirectAccess implements Access {
  scope = ''

  constructor(readonly values: AnyRecord) {}

  read(key: string): unknown {
    return readValue(this.values, key)
  }

  peek(key: string): unknown {
    return getOwn(this.values, key)
  }

  write(key: string, value: unknown): boolean {
    setOwn(this.values, key, value)
    return true
  }

  delete(key: string): boolean {
    return delete this.values[key]
  }

  has(key: string): boolean {
    return Object.hasOwn(this.values, key)
  }

  keys(): string[] {
    return Object.keys(this.values)
  }

  readLocal(local: LocalStore, key: string): unknown {
    return local.get(key)
  }

  writeLocal(local: LocalStore, key: string, value: unknown): void {
    local.set(key, value)
  }

  deleteLocal(local: LocalStore, key: string): void {
    local.delete(key)
  }

  seesLocal(): boolean {
    return true
  }

  traceLocal(): void {}

  refreshLocals(): void {}

  sources(): Origin[] {
    return []
  }

  unguarded(): Access {
    return this
  }
}
