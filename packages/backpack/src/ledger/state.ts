import { setOwn } from '@packflow/base/internal'
import type { Origin } from './lineage'

export interface ItemMetadata {
  /** `$input` for a value that was given to the run, or packed with no `nodeId`. */
  sourceNodeId: string
  sourceNodeName: string
  sourceNamespace: string | undefined
  /** Milliseconds since the Unix epoch. */
  timestamp: number
  /** Counts the key's writes from 1, in-place changes included. */
  version: number
  tags: readonly string[]
}

/** One value that a key has had. */
export interface Version {
  readonly key: string
  /** An immutable copy of the value; the live value itself while the ledger is not tracking. */
  readonly shadow: unknown
  readonly metadata: Readonly<ItemMetadata>
  readonly origin: Origin
}

interface Change {
  readonly key: string
  readonly version: Version | undefined
  readonly previous: Change | undefined
}

const MIN_CHANGES_PER_BASE = 32

/** The whole store at one moment. Immutable, and on average constant in cost per change. */
export class State {
  constructor(
    private readonly base: ReadonlyMap<string, Version> = new Map(),
    private readonly last: Change | undefined = undefined,
    private readonly length = 0,
  ) {}

  /** An upper bound on the number of keys, for judging the cost of `toMap`. */
  get maxSize(): number {
    return this.base.size + this.length
  }

  with(key: string, version: Version | undefined): State {
    const { last } = this
    if (version && last?.version && last.key === key)
      return new State(this.base, { key, version, previous: last.previous }, this.length)
    const next = new State(this.base, { key, version, previous: last }, this.length + 1)
    return next.length > Math.max(MIN_CHANGES_PER_BASE, this.base.size) ? new State(next.toMap()) : next
  }

  toMap(): Map<string, Version> {
    const versions = new Map<string, Version>()
    for (const version of this.base.values()) versions.set(version.key, version)
    for (const { key, version } of this.changes()) {
      if (version) versions.set(key, version)
      else versions.delete(key)
    }
    return versions
  }

  /** The same in an object, which is quicker to make while there are few keys. */
  toRecord(): Record<string, Version> {
    const versions: Record<string, Version> = {}
    if (this.base.size > 0) for (const version of this.base.values()) setOwn(versions, version.key, version)
    for (const { key, version } of this.changes()) {
      if (version) setOwn(versions, key, version)
      else delete versions[key]
    }
    return versions
  }

  /** Oldest first. */
  private changes(): Change[] {
    const changes = new Array<Change>(this.length)
    for (let at = this.length, change = this.last; change; change = change.previous) changes[--at] = change
    return changes
  }
}
