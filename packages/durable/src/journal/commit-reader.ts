import { type Author, type Identity, Ledger, type Origin, type Version } from '@packflow/backpack/internal'
import { setOwn } from '@packflow/base/internal'
import type { Permissions } from '@packflow/core'
import type { EventStreamer } from '@packflow/telemetry'
import type { Part } from '../heap/format'
import type { HeapReader } from '../heap/heap-reader'
import type { CommitLabels, OriginId } from './format'

export interface LedgerSettings {
  /** Whether to rebuild each past value, or only the current ones, which is much faster. */
  history: boolean
  maxHistorySize?: number
  eventStreamer?: EventStreamer | undefined
}

const NO_TAGS: readonly string[] = Object.freeze([])

/** Rebuilds a run's ledger from the commits in its journal. */
export class CommitReader {
  readonly origins: Origin[] = []
  private readonly ledger: Ledger
  /** Without history, values are built only at the end. Until then this holds each key's current version. */
  private readonly unbuilt = new Map<string, Omit<Version, 'shadow'> & { part: Part }>()
  /** With history: the part of each key's current value. */
  private readonly parts = new Map<string, Part>()

  constructor(
    private readonly heap: HeapReader,
    private readonly settings: LedgerSettings,
  ) {
    this.ledger = new Ledger({}, settings)
  }

  /** The ledger, as of the records so far. */
  build(): Ledger {
    for (const version of this.unbuilt.values()) this.ledger.adopt(version, this.heap.live(version.part))
    this.unbuilt.clear()
    // An object can change after the last commit of a key that holds it.
    for (const [key, part] of this.parts) setOwn(this.ledger.values, key, this.heap.live(part))
    this.parts.clear()
    return this.ledger
  }

  originsOf(ids: readonly OriginId[] = []): Origin[] {
    return ids.map((id) => {
      const origin = this.origins[id]
      if (!origin) throw new RangeError(`origin ${id} is missing`)
      return origin
    })
  }

  addLocalOrigin(key: string, node: Identity, sources: OriginId[], localId: number | undefined): void {
    const origin: Origin = { key, version: 0, nodeId: node.id, from: this.originsOf(sources), local: true }
    if (localId !== undefined) origin.localId = localId
    this.origins.push(origin)
    this.ledger.lastLocalId = Math.max(this.ledger.lastLocalId, localId ?? 0)
  }

  noteSecret(key: string, value: unknown): void {
    this.ledger.secrets.addIfNamed(key, value)
  }

  pack(
    key: string,
    node: Identity,
    timestamp: number,
    sources: OriginId[],
    part: Part,
    labels?: CommitLabels,
  ): void {
    const { ledger } = this
    const version = (ledger.versionCounts.get(key) ?? 0) + 1
    const origin = { key, version, nodeId: node.id, from: this.originsOf(sources) }
    const metadata = {
      sourceNodeId: node.id,
      sourceNodeName: node.type,
      sourceNamespace: labels?.namespace ?? node.namespace,
      timestamp,
      version,
      tags: labels?.tags ? Object.freeze(labels.tags) : NO_TAGS,
    }
    this.origins.push(origin)
    ledger.versionCounts.set(key, version)
    ledger.quarantined.delete(key)
    if (!this.settings.history) {
      this.unbuilt.set(key, { key, metadata, origin, part })
      ledger.history.count++
      return
    }
    const value = this.heap.live(part)
    this.parts.set(key, part)
    setOwn(ledger.values, key, value)
    ledger.secrets.addIfNamed(key, value)
    const details = { action: 'pack' as const, timestamp, ...(labels?.inPlace && { inPlace: true as const }) }
    ledger.commit(
      key,
      { key, shadow: ledger.shadows.take(value, key), metadata, origin },
      this.author(node),
      details,
    )
  }

  remove(key: string, node: Identity, timestamp: number, reason?: string): void {
    const { ledger } = this
    const unbuilt = this.unbuilt.get(key)
    if (reason !== undefined) {
      const version = unbuilt
        ? { ...unbuilt, shadow: ledger.shadows.take(this.heap.live(unbuilt.part)) }
        : ledger.current.get(key)
      if (version) ledger.quarantined.set(key, { version, reason })
    }
    this.unbuilt.delete(key)
    this.parts.delete(key)
    delete ledger.values[key]
    const details =
      reason === undefined ? { action: 'delete' as const } : { action: 'quarantine' as const, reason }
    if (this.settings.history) ledger.commit(key, undefined, this.author(node), { ...details, timestamp })
    else ledger.history.count++
  }

  setPermissions(registered: readonly [nodeId: string, Permissions][]): void {
    this.ledger.permissions.clear()
    for (const [nodeId, permissions] of registered) this.ledger.permissions.set(nodeId, permissions)
  }

  noteFirstVisit(node: Identity): void {
    const { history, state } = this.ledger
    if (this.settings.history && !history.firstVisits.has(node.id)) history.firstVisits.set(node.id, state)
  }

  noteReads(node: Identity, keys: readonly string[]): void {
    for (const key of keys) this.ledger.accessLogOf(node.id).read.add(key)
  }

  private author(identity: Identity): Author {
    return {
      identity,
      sources: () => [],
      credit: (key) => void this.ledger.accessLogOf(identity.id).write.add(key),
    }
  }
}
