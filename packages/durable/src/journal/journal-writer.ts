import type { Actor, Author, Entry, Identity, LocalStore, Origin } from '@packflow/backpack/internal'
import { type AnyRecord, isObject } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import { HeapWriter } from '../heap/heap-writer'
import {
  type BranchId,
  type CommitLabels,
  formatOfRecord,
  type JournalRecord,
  type LocalChange,
  type NodeIndex,
  type OriginId,
} from './format'
import type { JournalReader, StoredNode } from './journal-reader'

/** A local store as the journal has it. */
export interface LocalMirror {
  inherited?: Readonly<AnyRecord> | undefined
  own?: Map<string, unknown> | undefined
  origins?: LocalStore['origins']
}

/** Goes on with a journal from where a reader stopped, and keeps the numbering that its records share. */
export class JournalWriter {
  readonly heap: HeapWriter
  /** Records that no entry holds yet. */
  records: JournalRecord[] = []
  /** The lowest format that holds all that it has added. */
  format = 1
  private nextBranch: BranchId
  private nextOrigin: OriginId
  private readonly nodes: StoredNode[]
  private readonly nodeIndexes = new Map<string, NodeIndex>()
  private readonly originIds = new WeakMap<Origin, OriginId>()
  /** The local values that some branch's record holds. */
  private readonly traced = new WeakSet<Origin>()
  /** The value that each key had at its last commit, which the next one may resemble. */
  private readonly committed: Map<string, unknown>

  constructor(
    reader: JournalReader,
    private readonly values: AnyRecord,
  ) {
    this.heap = new HeapWriter((op) => this.add(op), reader.secrets, reader.heap.index)
    this.nextBranch = reader.frames.length
    this.nextOrigin = reader.commits.origins.length
    this.nodes = reader.nodes
    for (const [index, node] of this.nodes.entries()) if (index > 0) this.nodeIndexes.set(node.id, index)
    this.committed = new Map(Object.entries(values))
  }

  add(record: JournalRecord): void {
    this.records.push(record)
    this.format = Math.max(this.format, formatOfRecord(record))
  }

  newBranch(): BranchId {
    return this.nextBranch++
  }

  /** Gives an origin from the reader its id. Call it only for those that new records can still refer to. */
  adoptOrigin(origin: Origin, id: OriginId): void {
    this.originIds.set(origin, id)
  }

  rename(renamed: readonly [NodeIndex, StoredNode][]): void {
    for (const [index] of renamed) this.nodeIndexes.delete(this.nodes[index]?.id as string)
    for (const [index, node] of renamed) this.declare(index, node)
  }

  /** Declares the node if it is new or has changed. The root is index 0, whatever its id. */
  nodeIndex(node: Identity & { loopSlot?: number }): NodeIndex {
    const isRoot = node.loopSlot !== undefined && !node.parent
    const index = isRoot ? 0 : (this.nodeIndexes.get(node.id) ?? Math.max(1, this.nodes.length))
    const known = this.nodes[index]
    // An identity that is not a planned node, such as a mapping's, cannot tell whether the node is in a loop.
    if (known && node.loopSlot === undefined) return index
    const isInLoop = (node.loopSlot ?? -1) >= 0
    const { id, type, namespace } = node
    if (
      known?.id !== id ||
      known.type !== type ||
      known.namespace !== namespace ||
      known.isInLoop !== isInLoop
    ) {
      this.declare(index, { id, type, namespace, isInLoop })
    }
    return index
  }

  private declare(index: NodeIndex, node: StoredNode): void {
    this.nodes[index] = node
    if (index > 0) this.nodeIndexes.set(node.id, index)
    this.add(['node', index, node.id, node.type, node.namespace ?? null, node.isInLoop])
  }

  commit({ header, version }: Entry, writer: Author & Partial<Pick<Actor, 'watched'>>): void {
    const { key, timestamp } = header
    const author = writer.identity
    const node = this.nodeIndex(author)
    const previous = this.committed.get(key)
    const holdsPrevious = writer.watched?.has(key) ?? false
    if (!version) {
      this.heap.noteRemoved(previous, holdsPrevious)
      this.committed.delete(key)
      this.add(
        header.reason === undefined
          ? ['remove', key, node, timestamp]
          : ['remove', key, node, timestamp, header.reason],
      )
      return
    }
    const value = getOwn(this.values, key)
    const part = this.heap.write(value, previous, key, version.shadow)
    this.heap.noteDropped(previous, holdsPrevious)
    const sources = this.originIdsOf(version.origin.from)
    const { tags, sourceNamespace } = version.metadata
    const labels: CommitLabels = {}
    if (header.inPlace) labels.inPlace = true
    if (tags.length > 0) labels.tags = tags
    if (sourceNamespace !== author.namespace) labels.namespace = sourceNamespace
    this.add(
      Object.keys(labels).length > 0
        ? ['c', key, node, timestamp, sources, part, labels]
        : ['c', key, node, timestamp, sources, part],
    )
    this.committed.set(key, value)
    this.originIds.set(version.origin, this.nextOrigin++)
  }

  /** A local value's origin is recorded when it is first referred to. */
  originIdsOf(origins: readonly Origin[]): OriginId[] {
    const ids: OriginId[] = []
    for (const origin of origins) {
      if (origin.local && !this.originIds.has(origin)) {
        const sources = this.originIdsOf(origin.from)
        const { key, nodeId, localId } = origin
        const node = this.nodeIndex({ id: nodeId, type: nodeId })
        this.add(
          localId === undefined ? ['origin', key, node, sources] : ['origin', key, node, sources, localId],
        )
        this.originIds.set(origin, this.nextOrigin++)
      }
      const id = this.originIds.get(origin)
      if (id !== undefined) ids.push(id)
    }
    return ids
  }

  /**
   * Records how `local` differs from `mirror`. Only the objects under the `held` keys may have changed in place.
   * `sibling` is another branch's inherited values, which this one's may resemble.
   */
  local(
    branch: BranchId,
    local: LocalStore,
    mirror: LocalMirror,
    held?: ReadonlySet<string>,
    sibling?: unknown,
  ): void {
    local.takeAliases()
    const { inherited, own, origins } = local
    if (inherited === mirror.inherited && !own && !mirror.own && origins === mirror.origins) return
    const change: LocalChange = {}
    if (inherited !== mirror.inherited)
      change.inherited = this.heap.writeFrozen(inherited, mirror.inherited ?? sibling, 'local')
    const set: NonNullable<LocalChange['set']> = []
    for (const [key, value] of own ?? []) {
      const isSame = mirror.own?.has(key) && Object.is(mirror.own.get(key), value)
      if (isSame && !(isObject(value) && held?.has(key))) continue
      const part = this.heap.write(
        value,
        mirror.own?.get(key) ?? (inherited && getOwn(inherited, key)),
        `local.${key}`,
      )
      if (isSame) continue
      set.push([key, part])
      this.heap.noteDropped(mirror.own?.get(key), held?.has(key) ?? false)
    }
    const deleted = [...(mirror.own?.keys() ?? [])].filter((key) => !own?.has(key))
    for (const key of deleted) this.heap.noteRemoved(mirror.own?.get(key), held?.has(key) ?? false)
    if (set.length > 0) change.set = set
    if (deleted.length > 0) change.deleted = deleted
    if (origins !== mirror.origins) {
      change.origins = Object.entries(origins ?? {}).map(([key, origin]) => [
        key,
        this.originIdsOf([origin])[0] as OriginId,
      ])
      for (const [key, origin] of Object.entries(origins ?? {})) {
        if (origin.localId === undefined || this.traced.has(origin) || !local.has(key)) continue
        this.traced.add(origin)
        change.traced ??= []
        change.traced.push([key, origin.localId])
      }
    }
    Object.assign(mirror, { inherited, own: own && new Map(own), origins })
    if (Object.keys(change).length > 0) this.add(['l', branch, change])
  }
}
