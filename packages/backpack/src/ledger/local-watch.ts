import { isEqual, isObject } from '@packflow/base'
import type { LocalStore } from '../memory/local-store'
import type { Ledger } from './ledger'

/** Gets each changed value as a shadow. */
interface Listener {
  /** The visit has made the change. */
  changed(local: LocalStore, key: string, shadow: unknown): void
  /** The change was made through a global key, perhaps by another visit. */
  noticed(local: LocalStore, key: string, shadow: unknown): void
}

/** Finds the local values that have changed in place, and whether one visit has changed them. */
export class LocalWatch {
  /** For each store, the keys under which the visit has had an object, which it may change in place. */
  private readonly held = new Map<LocalStore, Set<string>>()

  constructor(
    private readonly ledger: Ledger,
    private readonly listener: Listener,
  ) {}

  /** Call when the visit is handed an object. */
  hold(local: LocalStore, key: string): void {
    const isTraced = local.traced?.has(key)
    const keys = this.heldIn(local)
    if (keys.has(key)) return
    if (keys.size > 0 && (!isTraced || this.sharesWith(keys, key))) this.compare(local, key)
    else if (isTraced) this.refresh(local, key)
    this.addHeld(local, key)
  }

  /** Reports the values of the store that have changed through a global key. */
  refreshAll(local: LocalStore): void {
    for (const key of local.traced?.keys() ?? [])
      if (!this.held.get(local)?.has(key)) this.refresh(local, key)
  }

  /** Call when the visit has assigned the key. Returns the shadow of its value. */
  assigned(local: LocalStore, key: string): unknown {
    const value = local.own?.get(key)
    if (!isObject(value)) {
      local.traced?.delete(key)
      return value
    }
    const shadow = this.remember(local, key)
    this.addHeld(local, key)
    return shadow
  }

  /** Reports what the visit has changed in place. */
  settle(): void {
    for (const [local, keys] of this.held) {
      let hasChanged = false
      for (const key of keys) hasChanged = this.compare(local, key) || !local.traced?.has(key) || hasChanged
      if (hasChanged) local.takeAliases()
      for (const key of local.own?.keys() ?? [])
        if (!keys.has(key) && (!local.traced?.has(key) || this.sharesWith(keys, key)))
          this.compare(local, key)
    }
  }

  /** Whether the value of `key` may share an object with that of one of `keys`. */
  private sharesWith(keys: ReadonlySet<string>, key: string): boolean {
    const { aliasedLocals } = this.ledger
    return aliasedLocals.has(key) && [...keys].some((each) => aliasedLocals.has(each))
  }

  /** Credits the visit with a change to the object under `key`, and returns whether there is one. */
  private compare(local: LocalStore, key: string): boolean {
    const { own, traced, inherited = {} } = local
    if (!isObject(own?.get(key))) return false
    const before = traced?.get(key)
    const now = this.remember(local, key)
    const hasChanged = before
      ? now !== before
      : Object.hasOwn(inherited, key) && !isEqual(own?.get(key), inherited[key])
    if (hasChanged) this.listener.changed(local, key, now)
    return hasChanged
  }

  /** Reports a change that the visit has only noticed. It was made through a global key that shares an object. */
  private refresh(local: LocalStore, key: string): void {
    const before = local.traced?.get(key)
    const now = this.remember(local, key)
    if (now !== before) this.listener.noticed(local, key, now)
  }

  private addHeld(local: LocalStore, key: string): void {
    const keys = this.heldIn(local)
    const { aliasedLocals } = this.ledger
    // From now on, a change to a key that may share an object with this one counts as the visit's own.
    if (aliasedLocals.has(key) && !this.sharesWith(keys, key))
      for (const other of local.traced?.keys() ?? [])
        if (other !== key && !keys.has(other) && aliasedLocals.has(other)) this.refresh(local, other)
    keys.add(key)
  }

  private heldIn(local: LocalStore): Set<string> {
    let keys = this.held.get(local)
    if (keys) return keys
    // Until now the visit cannot have changed an object of this store, so the ones that lineage lacks are as they were.
    for (const [key, value] of local.own ?? [])
      if (isObject(value) && !local.traced?.has(key)) this.remember(local, key)
    keys = new Set()
    this.held.set(local, keys)
    return keys
  }

  /** Takes the shadow of the object under `key`, and returns it. */
  private remember(local: LocalStore, key: string): unknown {
    const shadow = this.ledger.localShadows.take(local.own?.get(key), key)
    local.traced ??= new Map()
    local.traced.set(key, shadow)
    return shadow
  }
}
