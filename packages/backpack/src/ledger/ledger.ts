import { type AnyRecord, summarize } from '@packflow/base'
import { Shadows, SmallSet, setOwn } from '@packflow/base/internal'
import type { EventStreamer } from '@packflow/telemetry'
import { type Emitter, Secrets } from '@packflow/telemetry/internal'
import type { AccessPolicy } from '../permissions/guard'
import type { Identity, Permissions, Use } from '../permissions/permissions'
import { showVersion } from './describe-state'
import { foldVersion } from './fold'
import { type CommitHeader, type Entry, History } from './history'
import type { Origin } from './lineage'
import { State, type Version } from './state'

export interface BackpackOptions {
  /** Gets this Backpack's pack and unpack events, and all events of the runs that use it. */
  eventStreamer?: EventStreamer
  /** Commits to keep. Default 10,000. Snapshots stay whole when older ones are evicted. */
  maxHistorySize?: number
  /** Whether a refused read or write throws (the default), or warns and has no effect. */
  strictMode?: boolean
}

/** Who a change is credited to. */
export interface Author {
  readonly identity: Identity
  readonly emitter?: Emitter | undefined
  /** The versions that it has read. */
  sources(): Origin[]
  /** Told of each key that is changed in its name. `gone` has left that key, but other keys may still hold it. */
  credit(key: string, gone?: readonly object[]): void
}

export interface Labels {
  namespace?: string | undefined
  tags?: readonly string[] | undefined
}

export interface Quarantined {
  version: Version
  reason: string
}

export const INPUT_ID = '$input'

export const INPUT: Author = { identity: { id: INPUT_ID, type: INPUT_ID }, sources: () => [], credit() {} }

/** In items and fields. */
const LARGE_VALUE = 256

const NO_LABELS: Labels = {}
const ASSIGNED = { action: 'pack' } as const
const NO_TAGS: readonly string[] = Object.freeze([])

/** The global store's live values, with the versions and history that account for them. */
export class Ledger implements AccessPolicy {
  readonly current = new Map<string, Version>()
  /** Outlives a key's deletion, so that a version number is never used twice. */
  readonly versionCounts = new Map<string, number>()
  readonly quarantined = new Map<string, Quarantined>()
  readonly permissions = new Map<string, Permissions>()
  readonly accessLogs = new Map<string, Record<Use, SmallSet<string>>>()
  readonly shadows = new Shadows()
  /** Kept apart from `shadows`, because otherwise tracing a local value could hide a change to a global one. */
  readonly localShadows = new Shadows((keys) => {
    for (const key of keys) this.aliasedLocals.add(key)
  })
  /** The local keys that have, on some branch, shared an object with another local key. */
  readonly aliasedLocals = new Set<string>()
  readonly secrets = new Secrets()
  readonly history: History
  readonly strictMode: boolean
  readonly eventStreamer: EventStreamer | undefined
  state = new State()
  lastLocalId = 0
  /** Whether values are shadowed. Events, history and the guarding of in-place changes all need that. */
  isTracking = true
  isRecording = true
  isInRun = false
  /** Whether code outside any run has packed into it. */
  isHandPacked = false
  /** Gives a likely reason why a key that is read outside a run is missing, if the ledger's owner knows one. */
  explainMissing: (() => string | undefined) | undefined
  /** Told of each recorded commit, while the live value is still as it was committed. */
  onCommit: ((entry: Entry, author: Author) => void) | undefined

  constructor(
    readonly values: AnyRecord,
    options: BackpackOptions = {},
  ) {
    this.history = new History(options.maxHistorySize ?? 10_000)
    this.strictMode = options.strictMode ?? true
    this.eventStreamer = options.eventStreamer
  }

  pack(key: string, value: unknown, author: Author, labels: Labels = NO_LABELS): void {
    setOwn(this.values, key, value)
    this.quarantined.delete(key)
    this.forgetStale()
    this.addVersion(key, this.shadowOf(key), author, labels, false)
    this.reconcileAliases(key, author)
  }

  /** Returns whether there was such a key. With a `reason`, the value goes into quarantine. */
  remove(key: string, author: Author, reason?: string): boolean {
    const version = this.current.get(key)
    delete this.values[key]
    if (!version) return false
    if (reason !== undefined) this.quarantined.set(key, { version, reason })
    this.commit(
      key,
      undefined,
      author,
      reason === undefined ? { action: 'delete' } : { action: 'quarantine', reason },
    )
    return true
  }

  /** Commits what was changed in place under `key`, and returns whether anything was. */
  reconcile(key: string, author: Author): boolean {
    this.forgetStale()
    const hasChanged = this.reconcileKey(key, author)
    this.reconcileAliases(key, author)
    return hasChanged
  }

  /** Commits what was changed in place through `value`, which may hold global objects. It passes over the keys that `isLeft` names. */
  reconcileThrough(value: unknown, author: Author, isLeft?: (key: string) => boolean): void {
    this.forgetStale()
    this.shadows.take(value)
    if (isLeft)
      for (const key of this.shadows.staleOwners) if (isLeft(key)) this.shadows.staleOwners.delete(key)
    this.reconcileAliases(undefined, author)
  }

  /** Commits every change that was made to the values without going through the ledger. */
  reconcileAll(author: Author): void {
    for (const key of this.current.keys()) if (!Object.hasOwn(this.values, key)) this.remove(key, author)
    for (const key of Object.keys(this.values)) this.reconcileKey(key, author)
  }

  /** Makes a version from another ledger current, with `value` as its live copy, and commits nothing. */
  adopt(source: Omit<Version, 'shadow'>, value: unknown): Version {
    const { key, metadata, origin } = source
    setOwn(this.values, key, value)
    const version = { key, shadow: this.shadowOf(key), metadata, origin }
    this.secrets.addIfNamed(key, value)
    this.current.set(key, version)
    this.versionCounts.set(key, metadata.version)
    this.state = this.state.with(key, version)
    return version
  }

  accessLogOf(nodeId: string): Record<Use, SmallSet<string>> {
    let log = this.accessLogs.get(nodeId)
    if (!log) {
      log = { read: new SmallSet(), write: new SmallSet() }
      this.accessLogs.set(nodeId, log)
    }
    return log
  }

  /** Clearing a set allocates, even if it is empty. */
  private forgetStale(): void {
    if (this.shadows.staleOwners.size > 0) this.shadows.staleOwners.clear()
  }

  private shadowOf(key: string): unknown {
    return this.isTracking ? this.shadows.take(this.values[key], key) : this.values[key]
  }

  private reconcileKey(key: string, author: Author): boolean {
    if (!Object.hasOwn(this.values, key)) return false
    const version = this.current.get(key)
    const shadow = this.shadowOf(key)
    if (version && Object.is(version.shadow, shadow)) return false
    if (version && version.shadow === this.values[key]) {
      // It was packed while the ledger was not tracking, and only lacks its shadow.
      this.adopt(version, version.shadow)
      return false
    }
    this.addVersion(
      key,
      shadow,
      author,
      {
        tags: version?.metadata.tags,
        namespace: author === INPUT ? version?.metadata.sourceNamespace : undefined,
      },
      version !== undefined,
    )
    return true
  }

  /** An object that changed under `key` may stand under other keys too. */
  private reconcileAliases(key: string | undefined, author: Author): void {
    const { staleOwners } = this.shadows
    if (staleOwners.size > 0)
      for (const other of staleOwners) if (other !== key) this.reconcileKey(other, author)
  }

  private addVersion(key: string, shadow: unknown, author: Author, labels: Labels, inPlace: boolean): void {
    const { id: sourceNodeId, type: sourceNodeName, namespace } = author.identity
    const number = (this.versionCounts.get(key) ?? 0) + 1
    const timestamp = Date.now()
    const tags = labels.tags?.length ? Object.freeze([...labels.tags]) : NO_TAGS
    const sourceNamespace = labels.namespace ?? namespace
    const version: Version = {
      key,
      shadow,
      metadata: { sourceNodeId, sourceNodeName, sourceNamespace, timestamp, version: number, tags },
      origin: { key, version: number, nodeId: sourceNodeId, from: this.isRecording ? author.sources() : [] },
    }
    this.versionCounts.set(key, number)
    if (this.isTracking) this.secrets.addIfNamed(key, shadow)
    this.commit(key, version, author, inPlace ? { action: 'pack', inPlace } : ASSIGNED)
    author.emitter?.emit('backpack_pack', (redactor) => ({
      key: redactor.text(key),
      valueSummary: summarize(showVersion(version, redactor)),
      metadata: {
        sourceNodeId,
        timestamp,
        version: number,
        tags: tags === NO_TAGS ? tags : redactor.show(tags),
      },
    }))
  }

  /** Makes `version` current, or removes the key. The live value is the caller's to set. */
  commit(
    key: string,
    version: Version | undefined,
    author: Author,
    details: Pick<CommitHeader, 'action' | 'inPlace' | 'reason'> & { timestamp?: number },
  ): void {
    const previous = this.current.get(key)
    const before = this.state
    if (version) this.current.set(key, version)
    else this.current.delete(key)
    this.state = before.with(key, version)
    author.credit(key, this.shadows.release(key, version?.shadow))
    if (!this.isRecording) return
    const header = {
      commitId: `c${this.history.count + 1}`,
      timestamp: version?.metadata.timestamp ?? Date.now(),
      nodeId: author.identity.id,
      key,
      action: details.action,
    }
    if (details !== ASSIGNED) Object.assign(header, details)
    const entry = { header, version, previous, before, after: this.state }
    if (!this.history.firstVisits.has(header.nodeId)) this.history.firstVisits.set(header.nodeId, before)
    this.history.add(entry)
    const isLarge = this.shadows.lastSize > LARGE_VALUE
    this.onCommit?.(entry, author)
    if (isLarge && previous && version) foldVersion(previous, version)
  }
}
