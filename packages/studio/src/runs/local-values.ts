import type { Origin } from '@packflow/backpack/internal'
import type { AnyRecord } from '@packflow/base'
import type { BackpackEvent } from '@packflow/core'
import { append } from './append'
import { BranchNames } from './branch-names'
import type { Content, Version } from './history'

type Write = BackpackEvent<'local_write'>['payload']

export interface LocalVersion extends Version {
  readonly kind: Write['kind']
}

export interface LocalRead {
  version: LocalVersion
  withheld: readonly string[] | undefined
}

/** Every value that the local stores of a run's branches have held, as its events tell. */
export class LocalValues {
  /** A value's version is its place here, from 1. */
  private readonly all: LocalVersion[] = []
  private readonly byId = new Map<number | undefined, LocalVersion>()
  private readonly reads = new Map<string, LocalRead[]>()
  private readonly writes = new Map<string, LocalVersion[]>()
  private readonly branches = new BranchNames()
  /**
   * `forked` holds a step's values until the next `edge_taken` names their branch. `branch` is that of the
   * previous edge.
   */
  private routing: { stepId: string; forked: LocalVersion[]; branch: string | undefined } | undefined
  private lastSources: { ids: Write['from']; origins: Origin[] } | undefined

  constructor(private readonly findGlobal: (key: string, version: number) => Origin | undefined) {}

  get isEmpty(): boolean {
    return this.all.length === 0
  }

  at(version: number): LocalVersion | undefined {
    return this.all[version - 1]
  }

  /** Finds a value by its origin. An origin from a stored Backpack has no version, so its event id is used. */
  of({ version, localId }: Pick<Origin, 'version' | 'localId'>): LocalVersion | undefined {
    return version > 0 ? this.at(version) : this.byId.get(localId)
  }

  /** The local values that the step read, other than working keys and its own writes. */
  readBy(stepId: string): LocalRead[] {
    const reads = this.reads.get(stepId) ?? []
    return reads.filter(({ version }) => version.kind !== 'working' && version.stepId !== stepId)
  }

  /** The last value that the step gave each key of each branch, without working keys. */
  writtenBy(stepId: string): LocalVersion[] {
    const last = new Map<string, LocalVersion>()
    for (const version of this.writes.get(stepId) ?? []) {
      const { key, version: number } = version.origin
      if (version.kind !== 'working')
        last.set(`${key === '$params' ? number : version.branch} ${key}`, version)
    }
    return [...last.values()]
  }

  record(event: BackpackEvent): void {
    const { type, payload, stepId = '' } = event
    this.branches.record(event)
    if (type === 'node_start') {
      // If a step starts again after a resume, it repeats its reads and writes.
      this.reads.delete(stepId)
      this.writes.delete(stepId)
    } else if (type === 'local_read') {
      const version = this.byId.get(payload.id)
      if (version) append(this.reads, stepId, { version, withheld: payload.withheld })
    } else if (type === 'local_write') this.write(event, stepId)
    else if (type === 'edge_taken') {
      const branch = this.branches.of(payload.toStepId)
      if (this.routing?.stepId === stepId) for (const version of this.routing.forked) version.branch = branch
      this.routing = { stepId, forked: [], branch }
    }
  }

  private write({ payload, nodeId }: BackpackEvent<'local_write'>, stepId: string): void {
    const { key, id, kind } = payload
    const ends = payload.branches?.map((ids) => ids.flatMap((each) => this.byId.get(each) ?? []))
    const from = ends ? newestFirst(ends) : this.sourcesOf(payload.from)
    // A change that the step has only noticed stays with the writer of the value before it.
    const earlier = kind === 'shared' ? from[0]?.local && this.of(from[0]) : undefined
    const writer = earlier?.origin.nodeId ?? nodeId
    const origin: Origin = { key, version: this.all.length + 1, nodeId: writer, from, local: true }
    if (this.routing?.stepId !== stepId || kind === 'join')
      this.routing = { stepId, forked: [], branch: this.branches.of(stepId) }
    let content: Content | undefined
    const read = (): Content => {
      content ??= { value: ends ? ends.map(toStore) : payload.value }
      return content
    }
    const version = {
      origin,
      stepId: earlier?.stepId ?? stepId,
      kind,
      branch: earlier?.branch ?? this.routing.branch,
      read,
    }
    if (kind === 'forked') this.routing.forked.push(version)
    this.all.push(version)
    this.byId.set(id, version)
    if (kind !== 'shared') append(this.writes, stepId, version)
  }

  /** All branches of a fan-out have the same sources, so the last result is cached. */
  private sourcesOf(ids: Write['from']): Origin[] {
    if (this.lastSources?.ids === ids) return this.lastSources.origins
    const origins = ids.flatMap(
      (id) =>
        (typeof id === 'number' ? this.byId.get(id)?.origin : this.findGlobal(id.key, id.version)) ?? [],
    )
    this.lastSources = { ids, origins }
    return origins
  }
}

/** Lists each branch's values newest first, so that its result comes before the values that it was made from. */
function newestFirst(ends: LocalVersion[][]): Origin[] {
  const sorted = ends.flatMap((end) => end.map(({ origin }) => origin).sort((a, b) => b.version - a.version))
  return [...new Set(sorted)]
}

/** Each value is read only when it is shown, since a store may have to rebuild it. */
function toStore(versions: LocalVersion[]): AnyRecord {
  const store = {}
  for (const { origin, kind, read } of versions) {
    const get = (): unknown => (read() as { value: unknown }).value
    if (kind !== 'working')
      Object.defineProperty(store, origin.key, { get, enumerable: true, configurable: true })
  }
  return store
}
