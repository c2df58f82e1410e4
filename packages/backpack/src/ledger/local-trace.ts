import { copyValue, getOwn, objectsIn } from '@packflow/base/internal'
import type { EventPayloads } from '@packflow/telemetry'
import type { Redactor } from '@packflow/telemetry/internal'
import type { LocalStore } from '../memory/local-store'
import type { Author, Ledger } from './ledger'
import type { Origin } from './lineage'
import { LocalWatch } from './local-watch'

type Write = EventPayloads['local_write']

interface TracedAuthor extends Author {
  readonly privateKeys: readonly string[] | undefined
  currentOrigin(globalKey: string): Origin | undefined
}

/** Gives each local value that one visit makes an origin and an event. */
export class LocalTrace {
  readonly watch: LocalWatch
  /** The branches of a fan-out often share one large object, which is then copied once. */
  private copies: Map<object, object> | undefined
  /** The branches of a fan-out also share their sources, so the list is built once for each redactor. */
  private readonly shownSources = new Map<Redactor, { origins: Origin[]; from: Write['from'] }>()

  constructor(
    private readonly ledger: Ledger,
    private readonly author: TracedAuthor,
  ) {
    this.watch = new LocalWatch(ledger, this)
  }

  /** `given` stands in for a value that the store does not hold. */
  written(local: LocalStore, key: string, given?: unknown): void {
    if (given !== undefined || local.own?.has(key)) {
      const shadow =
        given === undefined ? this.watch.assigned(local, key) : this.ledger.localShadows.take(given)
      this.changed(local, key, shadow)
      return
    }
    this.copies ??= new Map()
    const value = copyValue(getOwn(local.inherited ?? {}, key), { copies: this.copies, instances: true })
    this.record(local, key, this.author.sources(), { value, kind: 'forked' })
  }

  changed(local: LocalStore, key: string, value: unknown): void {
    this.record(local, key, this.author.sources(), { value })
  }

  /** The value keeps its writer, and gains as sources the global keys with which it shares an object. */
  noticed(local: LocalStore, key: string, value: unknown): void {
    const previous = local.origins?.[key]
    if (!previous) return
    const objects = [...objectsIn(local.own?.get(key) as object)]
    const owners = new Set(objects.flatMap((object) => [...this.ledger.shadows.ownersOf(object)]))
    const globals = [...owners].flatMap((owner) => this.author.currentOrigin(owner) ?? [])
    this.record(local, key, [previous, ...globals], { value, kind: 'shared' }, previous.nodeId)
  }

  deleted(local: LocalStore, key: string): void {
    this.emit(key, ++this.ledger.lastLocalId, [], { kind: 'deleted' })
    const { [key]: _deleted, ...origins } = local.origins ?? {}
    local.origins = origins
  }

  joined(local: LocalStore, key: string, ends: readonly LocalStore[]): void {
    for (const end of ends) this.watch.refreshAll(end)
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
