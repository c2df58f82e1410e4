import { isEqual, isObject } from '@packflow/base'
import { copyValue, getOwn, objectsIn } from '@packflow/base/internal'
import type { EventPayloads } from '@packflow/telemetry'
import type { Redactor } from '@packflow/telemetry/internal'
import type { LocalStore } from '../memory/local-store'
import type { Author, Ledger } from './ledger'
import type { Origin } from './lineage'

type Write = EventPayloads['local_write']

interface TracedAuthor extends Author {
  readonly privateKeys: readonly string[] | undefined
  currentOrigin(globalKey: string): Origin | undefined
}

/** Gives each local value that one visit makes an origin and an event. */
export class LocalTrace {
  /** For each store, the keys under which the visit has had an object, which it may change in place. */
  private readonly held = new Map<LocalStore, Set<string>>()
  /** The branches of a fan-out often share one large object, which is then copied once. */
  private copies: Map<object, object> | undefined
  /** The branches of a fan-out also share their sources, so the list is built once for each redactor. */
  private readonly shownSources = new Map<Redactor, { origins: Origin[]; from: Write['from'] }>()

  constructor(
    private readonly ledger: Ledger,
    private readonly author: TracedAuthor,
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

  /** Records the values of the store that have changed through a global key. */
  refreshAll(local: LocalStore): void {
    for (const key of local.traced?.keys() ?? [])
      if (!this.held.get(local)?.has(key)) this.refresh(local, key)
  }

  /** `given` stands in for a value that the store does not hold. */
  written(local: LocalStore, key: string, given?: unknown): void {
    if (given !== undefined || local.own?.has(key)) {
      const value = given ?? local.own?.get(key)
      const isHeld = given === undefined && isObject(value)
      if (!isHeld) local.traced?.delete(key)
      const shadow = isHeld ? this.remember(local, key) : this.ledger.localShadows.take(value)
      if (isHeld) this.addHeld(local, key)
      this.record(local, key, this.author.sources(), { value: shadow })
      return
    }
    this.copies ??= new Map()
    const value = copyValue(getOwn(local.inherited ?? {}, key), { copies: this.copies, instances: true })
    this.record(local, key, this.author.sources(), { value, kind: 'forked' })
  }

  deleted(local: LocalStore, key: string): void {
    this.emit(key, ++this.ledger.lastLocalId, [], { kind: 'deleted' })
    const { [key]: _deleted, ...origins } = local.origins ?? {}
    local.origins = origins
  }

  joined(local: LocalStore, key: string, ends: readonly LocalStore[]): void {
    for (const end of ends) this.refreshAll(end)
    const from = new Set(ends.flatMap(({ origins }) => Object.values(origins ?? {})))
    // A value that was in the store before it was traced has no id, so then the event holds the results whole.
    if (ends.some((end) => end.keys().some((held) => end.origins?.[held]?.localId === undefined))) {
      this.record(local, key, [...from], { value: this.ledger.localShadows.take(local.inherited?.[key]) })
      return
    }
    // In a loop, the branches have inherited the last pass's results, which the join leaves out.
    const lastPass = local.origins?.[key]
    const branches = ends.map((end) =>
      Object.values(end.origins ?? {}).flatMap((origin) =>
        origin !== lastPass && end.has(origin.key) ? (origin.localId ?? []) : [],
      ),
    )
    this.record(local, key, [...from], { kind: 'join', branches })
  }

  /** Records what the visit has changed in place. */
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
    if (hasChanged) this.record(local, key, this.author.sources(), { value: now })
    return hasChanged
  }

  /**
   * A local value can hold an object that a global key holds too, and any visit can change it there. The value
   * then keeps its writer, and gains those keys as sources.
   */
  private refresh(local: LocalStore, key: string): void {
    const before = local.traced?.get(key)
    const value = this.remember(local, key)
    const previous = local.origins?.[key]
    if (value === before || !previous) return
    const owners = [...objectsIn(local.own?.get(key) as object)].flatMap((object) => [
      ...this.ledger.shadows.ownersOf(object),
    ])
    const globals = [...new Set(owners)].flatMap((owner) => this.author.currentOrigin(owner) ?? [])
    this.record(local, key, [previous, ...globals], { value, kind: 'shared' }, previous.nodeId)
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

  private record(
    local: LocalStore,
    key: string,
    sources: Origin[],
    content: Partial<Write>,
    nodeId = this.author.identity.id,
  ): void {
    const { ledger } = this
    const localId = ++ledger.lastLocalId
    const from = ledger.isRecording ? sources : []
    const origin: Origin = { key, version: 0, nodeId, from, local: true, localId }
    ledger.history.addLocal(origin)
    local.origins = { ...local.origins, [key]: origin }
    ledger.secrets.addIfNamed(key, content.value)
    this.emit(key, localId, sources, content)
  }

  private emit(key: string, id: number, sources: Origin[], content: Partial<Write>): void {
    const { emitter, privateKeys } = this.author
    emitter?.emit('local_write', (redactor) => {
      const isPrivate = privateKeys?.includes(key)
      const from = content.branches && !isPrivate ? [] : this.showSources(sources, redactor)
      const write = { key: redactor.text(key), id, from }
      if (isPrivate) return { ...write, kind: 'working' }
      if (!('value' in content)) return { ...write, ...content }
      return { ...write, ...content, value: redactor.showField(key, content.value) }
    })
  }

  private showSources(origins: Origin[], redactor: Redactor): Write['from'] {
    const shown = this.shownSources.get(redactor)
    if (shown?.origins === origins) return shown.from
    const from = origins.flatMap<Write['from'][number]>(({ key, version, local, localId }) =>
      local ? (localId ?? []) : { key: redactor.text(key), version },
    )
    this.shownSources.set(redactor, { origins, from })
    return from
  }
}
