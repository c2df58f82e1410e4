import { copyValue, Queue } from '@packflow/base/internal'
import { type Origin, truncate } from './lineage'
import type { State, Version } from './state'

/** One change to the store. Its values are copies, as they were then. */
export interface Commit {
  readonly commitId: string
  /** Milliseconds since the Unix epoch. */
  readonly timestamp: number
  readonly nodeId: string
  readonly action: 'pack' | 'delete' | 'quarantine'
  readonly key: string
  readonly newValue: unknown
  readonly previousValue: unknown
  /** The value was changed in place, not assigned. */
  readonly inPlace?: true
  /** Why it was quarantined. */
  readonly reason?: string
}

export type CommitHeader = Omit<Commit, 'newValue' | 'previousValue'>

export interface Entry {
  readonly header: CommitHeader
  readonly version: Version | undefined
  readonly previous: Version | undefined
  readonly before: State
  readonly after: State
}

/** Newest first, with copies of the values that share whatever the recorded ones share. */
export function toCommits(entries: readonly Entry[]): Commit[] {
  const options = { copies: new Map<object, object>(), instances: true }
  return entries.toReversed().map(({ header, version, previous }) => ({
    ...header,
    newValue: copyValue(version?.shadow, options),
    previousValue: copyValue(previous?.shadow, options),
  }))
}

/** The latest commits. It also bounds lineage, which would otherwise grow with every pass of a loop. */
export class History {
  readonly entries = new Queue<Entry>()
  /** The state at the start of each node's first visit, or for an author outside any run, first commit. */
  readonly firstVisits = new Map<string, State>()
  /** Commits so far, evicted ones included. */
  count = 0
  private readonly localOrigins = new Queue<Origin>()

  constructor(readonly maxSize: number) {}

  add(entry: Entry): void {
    this.count++
    this.entries.push(entry)
    if (this.entries.size <= this.maxSize) return
    // A version keeps its lineage for as long as it is current, or the commit that replaced it is kept.
    const replaced = this.entries.shift()?.previous
    if (replaced) truncate(replaced.origin)
  }

  addLocal(origin: Origin): void {
    this.localOrigins.push(origin)
    if (this.localOrigins.size > this.maxSize) truncate(this.localOrigins.shift() as Origin)
  }
}
