import { isEqual, isObject } from '@packflow/base'
import { copyValue, getOwn } from '@packflow/base/internal'
import type { EventPayloads } from '@packflow/telemetry'
import type { Redactor } from '@packflow/telemetry/internal'
import type { LocalStore } from '../memory/local-store'
import type { Author, Ledger } from './ledger'
import type { Origin } from './lineage'

type Write = EventPayloads['local_write']

/** Gives each local value that one visit makes an origin and an event. */
export class LocalTrace {
  /** The keys whose objects the visit may change in place. */
  private readonly held = new Map<string, LocalStore>()
  /** The stores in which a key that the visit does not hold may share an object that has changed. */
  private suspects: Set<LocalStore> | undefined
  /** The branches of a fan-out often share one large object, which is then copied once. */
  private copies: Map<object, object> | undefined
  /** The branches of a fan-out also share their sources, so the list is built once for each redactor. */
  private readonly shownSources = new Map<Redactor, { origins: Origin[]; from: Write['from'] }>()

  constructor(
    private readonly ledger: Ledger,
    private readonly author: Author & { readonly privateKeys: readonly string[] | undefined },
  ) {}

  /** Call when the visit is handed an object. */
  hold(local: LocalStore, key: string, value: object): void {
    if (this.held.get(key) === local) return
    // Until the visit holds an object, it cannot have changed one that lineage has yet to see.
    const mayHaveChanged = local.traced?.has(key) || this.held.size > 0
    if (this.held.size === 0)
      for (const [other, own] of local.own ?? [])
        if (isObject(own) && !local.traced?.has(other)) this.remember(local, other, own)
    if (mayHaveChanged && this.hasChanged(local, key)) this.written(local, key)
    else if (!local.traced?.has(key)) this.remember(local, key, value)
    this.held.set(key, local)
  }

  /** Call when an object that the store may hold has been changed through a global key. */
  suspect(local: LocalStore): void {
    this.suspects ??= new Set()
    this.suspects.add(local)
  }

  /** `given` stands in for a value that the store does not hold. */
  written(local: LocalStore, key: string, given?: unknown): void {
    if (given !== undefined || local.own?.has(key)) {
      const value = given ?? local.own?.get(key)
      this.release(key)
      const isHeld = given === undefined && isObject(value)
      if (isHeld) this.held.set(key, local)
      else local.traced?.delete(key)
      const shadow = isHeld ? this.remember(local, key, value) : this.ledger.localShadows.take(value)
      this.record(local, key, this.author.sources(), { value: shadow })
      return
    }
    this.copies ??= new Map()
    const value = copyValue(getOwn(local.inherited ?? {}, key), { copies: this.copies, instances: true })
    this.record(local, key, this.author.sources(), { value, kind: 'forked' })
  }

  deleted(local: LocalStore, key: string): void {
    if (this.held.delete(key)) this.suspect(local)
    this.emit(key, ++this.ledger.lastLocalId, [], { kind: 'deleted' })
    const { [key]: _deleted, ...origins } = local.origins ?? {}
    local.origins = origins
  }

  joined(local: LocalStore, key: string, ends: readonly LocalStore[]): void {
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
    for (const [key, local] of [...this.held]) {
      const isGone = !local.own?.has(key)
      if (!isGone && !this.hasChanged(local, key)) continue
      this.held.delete(key)
      this.suspect(local)
      if (!isGone) this.written(local, key)
    }
    for (const local of this.suspects ?? []) {
      local.takeAliases()
      for (const key of local.own?.keys() ?? [])
        if (this.held.get(key) !== local && this.hasChanged(local, key)) this.written(local, key)
    }
    this.suspects = undefined
  }

  /** Lets go of the object under `key`. If the visit has changed it, other keys may have changed with it. */
  private release(key: string): void {
    const local = this.held.get(key)
    const traced = local?.traced?.get(key)
    this.held.delete(key)
    if (local && traced && this.ledger.localShadows.take(traced.value) !== traced.shadow) this.suspect(local)
  }

  private hasChanged({ own, traced, inherited = {} }: LocalStore, key: string): boolean {
    const value = own?.get(key)
    const known = traced?.get(key)
    if (known) return this.ledger.localShadows.take(value) !== known.shadow
    return isObject(value) && Object.hasOwn(inherited, key) && !isEqual(value, inherited[key])
  }

  /** Returns the shadow. */
  private remember(local: LocalStore, key: string, value: object): unknown {
    const shadow = this.ledger.localShadows.take(value)
    local.traced ??= new Map()
    local.traced.set(key, { value, shadow })
    return shadow
  }

  private record(local: LocalStore, key: string, sources: Origin[], content: Partial<Write>): void {
    const { ledger } = this
    const localId = ++ledger.lastLocalId
    const from = ledger.isRecording ? sources : []
    const origin: Origin = { key, version: 0, nodeId: this.author.identity.id, from, local: true, localId }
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
