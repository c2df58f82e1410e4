import {
  type AnyRecord,
  checkOptions,
  didYouMean,
  isEqual,
  isFlag,
  isRecord,
  isText,
  isTextList,
  type OptionRules,
  PackflowError,
} from '@packflow/base'
import { copyValue, isSize } from '@packflow/base/internal'
import { compileNamespacePattern, isStreamer, warn } from '@packflow/telemetry/internal'
import { Actor } from '../ledger/actor'
import { type Commit, type Entry, toCommits } from '../ledger/history'
import { type BackpackOptions, INPUT, Ledger } from '../ledger/ledger'
import { copyLineages, type Lineage } from '../ledger/lineage'
import type { ItemMetadata, State, Version } from '../ledger/state'
import { assertNoReservedKeys } from '../memory/memory-view'
import { AccessDeniedError } from '../permissions/access-denied-error'
import { copyPermissions, type Permissions } from '../permissions/permissions'
import { BINDING, type Binding } from './binding'
import { stateAtCommit, stateAtTime, stateBeforeNode } from './find-state'
import { resolveNodeId } from './resolve-node-id'
import { loadLedger, type SavedBackpack, saveLedger } from './saved-backpack'

export interface PackOptions {
  /**
   * The node that is recorded as the writer, and whose permissions apply. Inside a node, it is always that
   * node.
   */
  nodeId?: string
  nodeName?: string
  namespace?: string
  tags?: readonly string[]
}

export interface BackpackItem {
  key: string
  value: unknown
  metadata: ItemMetadata
}

/** Keys, in the order in which they were first packed. */
export interface BackpackDiff {
  added: string[]
  removed: string[]
  modified: string[]
}

const OPTIONS: OptionRules = { eventStreamer: isStreamer, maxHistorySize: isSize, strictMode: isFlag }
const PACK_OPTIONS: OptionRules = { nodeId: isText, nodeName: isText, namespace: isText, tags: isTextList }

/**
 * A run's global store, which records who wrote each value, when, and from what. It holds your own objects,
 * and its history holds copies. When a node gets the Backpack, every method obeys that node's permissions.
 *
 * @example
 * ```ts
 * import { Backpack, defineNode, Flow } from 'packflow'
 * import { z } from 'zod'
 *
 * const greet = defineNode({ id: 'greet', outputs: { text: z.string() }, exec: () => ({ text: 'Hello' }) })
 * const backpack = new Backpack()
 * await new Flow(greet).run(backpack)
 * console.log(backpack.unpack('text'), backpack.lineage('text')?.nodeId) // Hello greet
 * ```
 */
export class Backpack {
  declare readonly [BINDING]: Binding

  constructor(initial: object = {}, options: BackpackOptions = {}) {
    checkOptions('Backpack', options, OPTIONS)
    checkOptions('new Backpack(initial)', { initial }, { initial: isRecord })
    assertNoReservedKeys(initial)
    const ledger = new Ledger({ ...initial }, options)
    ledger.reconcileAll(INPUT)
    Object.defineProperty(this, BINDING, { value: { ledger } })
  }

  /** Takes what `toJSON` returned, or its JSON text. `options` replace the saved ones. */
  static fromJSON(saved: SavedBackpack | string, options: BackpackOptions = {}): Backpack {
    checkOptions('Backpack.fromJSON', options, OPTIONS)
    return backpackOn({ ledger: loadLedger(saved, options) })
  }

  /** What changed from `before` to `after`, comparing values deeply. */
  static diff(before: Backpack, after: Backpack): BackpackDiff {
    return {
      added: after.keys().filter((key) => !before.has(key)),
      removed: before.keys().filter((key) => !after.has(key)),
      modified: after.keys().filter((key) => before.has(key) && !isEqual(before.peek(key), after.peek(key))),
    }
  }

  get size(): number {
    return this.keys().length
  }

  pack(key: string, value: unknown, options: PackOptions = {}): void {
    checkOptions(
      'pack(key, value)',
      { key: key ?? null },
      { key: [(name) => typeof name === 'string', 'a string'] },
    )
    checkOptions('pack', options, PACK_OPTIONS)
    assertNoReservedKeys({ [key]: value })
    this.actorFor(options.nodeId, options).write(key, value, options)
    if (!this[BINDING].actor) this.ledger.isHandPacked = true
  }

  /** The value, or undefined. With a `nodeId` the read is logged for that node and obeys its permissions. */
  unpack<Value = unknown>(key: string, nodeId?: string): Value | undefined {
    const isInherited = key in Object.prototype && !Object.hasOwn(this.ledger.values, key)
    const value = isInherited ? undefined : (this.actorFor(nodeId).read(key) as Value | undefined)
    const reason = value === undefined && !this.ledger.isInRun && this.ledger.explainMissing?.()
    if (reason) warn('IGNORED_SETTING', `"${key}" is not in this Backpack. ${reason}`, undefined)
    return value
  }

  /** Like `unpack`, but a missing key throws `KEY_NOT_FOUND`. */
  unpackRequired<Value = unknown>(key: string, nodeId?: string): Value {
    const value = this.unpack<Value>(key, nodeId)
    if (value === undefined && !this.actorFor(nodeId).has(key)) throw this.notFound(key, nodeId)
    return value as Value
  }

  /** Reads a value without recording the read in events, the access log or lineage. */
  peek<Value = unknown>(key: string): Value | undefined {
    const actor = this.actorFor()
    return actor.admit('read', key) && actor.has(key) ? (actor.handOut(key) as Value) : undefined
  }

  has(key: string): boolean {
    return this.actorFor().has(key)
  }

  keys(): string[] {
    return this.actorFor().keys()
  }

  /** Returns whether the key was there and is now gone. */
  delete(key: string, nodeId?: string): boolean {
    const wasThere = this.versionOf(key) !== undefined
    return this.actorFor(nodeId).delete(key) && wasThere
  }

  /** The version of the key's value, or 0 if the key is not there. */
  getVersion(key: string): number {
    return this.versionOf(key)?.metadata.version ?? 0
  }

  getItem(key: string): BackpackItem | undefined {
    const value = this[BINDING].actor ? this.unpack(key) : this.peek(key)
    const version = this.versionOf(key)
    return version && this.has(key) ? { key, value, metadata: { ...version.metadata } } : undefined
  }

  /** Newest first. */
  getHistory(): Commit[] {
    return toCommits(this.visibleEntries())
  }

  /** Newest first. */
  getKeyHistory(key: string): Commit[] {
    return toCommits(this.visibleEntries().filter(({ header }) => header.key === key))
  }

  /** Returns a separate Backpack, with copies of the values as they were just after the commit. */
  getSnapshotAtCommit(commitId: string): Backpack {
    return this.snapshotOf(stateAtCommit(this.ledger, commitId))
  }

  /** The state at the start of the node's first visit, whether or not it wrote anything. */
  getSnapshotBeforeNode(nodeId: string): Backpack {
    return this.snapshotOf(stateBeforeNode(this.ledger, nodeId))
  }

  /** The state at a time in milliseconds since the Unix epoch, that millisecond's commits included. */
  getSnapshot(timestamp: number): Backpack {
    return this.snapshotOf(stateAtTime(this.ledger, timestamp))
  }

  /** The distinct keys that the node has read or written, over all its visits. */
  getAccessLog(nodeId: string, use: 'read' | 'write'): string[] {
    checkOptions(
      'getAccessLog',
      { use: use ?? null },
      { use: [(name) => name === 'read' || name === 'write', '"read" or "write"'] },
    )
    const { accessLogs } = this.ledger
    return [...(accessLogs.get(resolveNodeId(nodeId, accessLogs.keys()) ?? nodeId)?.[use].items ?? [])]
  }

  /** Who wrote the key's value and from what, back to the run's input. Undefined for a missing key. */
  lineage(key: string): Lineage | undefined {
    const version = this.versionOf(key) ?? this.ledger.quarantined.get(key)?.version
    return version && this.mayRead(version) ? copyLineages([version.origin]).get(version.origin) : undefined
  }

  /** The keys and values written under a namespace pattern, without those that the node may not read. */
  unpackByNamespace(pattern: string, nodeId?: string): AnyRecord {
    return Object.fromEntries(this.keysIn(pattern, nodeId).map((key) => [key, this.unpack(key, nodeId)]))
  }

  getItemsByNamespace(pattern: string, nodeId?: string): BackpackItem[] {
    return this.keysIn(pattern, nodeId).map((key) => this.getItem(key) as BackpackItem)
  }

  /** The namespaces of the current values, sorted. */
  getNamespaces(): string[] {
    const namespaces = this.keys().flatMap((key) => this.versionOf(key)?.metadata.sourceNamespace ?? [])
    return [...new Set(namespaces)].sort()
  }

  /**
   * Sets the node's permissions, and replaces any registered before. Its `permissions` option still applies
   * too.
   */
  registerPermissions(nodeId: string, permissions: Permissions): void {
    this.ledger.permissions.set(nodeId, copyPermissions(`node "${nodeId}"`, permissions))
  }

  getPermissions(nodeId: string): Permissions | undefined {
    const { permissions } = this.ledger
    return copyValue(permissions.get(resolveNodeId(nodeId, permissions.keys()) ?? nodeId))
  }

  /** Removes the permissions that are registered for one node, or for all nodes if you pass no id. */
  clearPermissions(nodeId?: string): void {
    const { permissions } = this.ledger
    if (nodeId === undefined) permissions.clear()
    else permissions.delete(resolveNodeId(nodeId, permissions.keys()) ?? nodeId)
  }

  /** Takes a value out of the store and keeps it in history. Packing the key again ends its quarantine. */
  quarantine(key: string, options: { reason: string; nodeId?: string }): void {
    checkOptions(
      'quarantine',
      { ...options, reason: options?.reason ?? null },
      { reason: isText, nodeId: isText },
    )
    if (!this.versionOf(key)) throw this.notFound(key, options.nodeId)
    if (!this.ledger.isInRun) this.ledger.reconcile(key, INPUT)
    this.actorFor(options.nodeId).delete(key, options.reason)
  }

  getQuarantined(): (BackpackItem & { reason: string })[] {
    return [...this.ledger.quarantined.values()]
      .filter(({ version }) => this.mayRead(version))
      .map(({ version: { key, shadow, metadata }, reason }) => ({
        key,
        value: copyValue(shadow, { instances: true }),
        metadata: { ...metadata },
        reason,
      }))
  }

  /**
   * Saves the items, history, lineage and permissions. Throws a `CodecError` if the codec cannot save a
   * value.
   */
  toJSON(): SavedBackpack {
    const { ledger, actor } = this[BINDING]
    const unreadable = actor && [...ledger.versionCounts.keys()].find((key) => !actor.admit('read', key))
    if (unreadable !== undefined) return this.snapshotOf(ledger.state).toJSON()
    if (actor) actor.endPhase()
    else if (!ledger.isInRun) ledger.reconcileAll(INPUT)
    return saveLedger(ledger)
  }

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { Backpack: Object.fromEntries(this.keys().map((key) => [key, this.peek(key)])) }
  }

  private get ledger(): Ledger {
    return this[BINDING].ledger
  }

  private versionOf(key: string): Version | undefined {
    const { ledger, actor } = this[BINDING]
    return ledger.current.get(actor?.storedKey(key) ?? key)
  }

  private actorFor(nodeId?: string, options?: PackOptions): Actor {
    const { ledger, actor } = this[BINDING]
    if (actor) return actor
    const id = nodeId && (resolveNodeId(nodeId, ledger.permissions.keys()) ?? nodeId)
    return Actor.outsideRun(ledger, id, options?.nodeName, options?.namespace)
  }

  private visibleEntries(): Entry[] {
    return this.ledger.history.entries
      .toArray()
      .filter(({ version, previous }) => this.mayRead(version) && this.mayRead(previous))
  }

  private mayRead(version: Version | undefined): boolean {
    const { actor } = this[BINDING]
    if (!actor || !version) return true
    return actor.guard.allows({
      use: 'read',
      key: version.key,
      held: { namespace: version.metadata.sourceNamespace },
    })
  }

  private keysIn(pattern: string, nodeId: string | undefined): string[] {
    const fits = compileNamespacePattern(pattern)
    return this.actorFor(nodeId)
      .keys()
      .filter((key) => {
        const version = this.versionOf(key)
        return version && fits(version.metadata.sourceNamespace)
      })
  }

  private snapshotOf(state: State): Backpack {
    const ledger = new Ledger({})
    const copies = new Map<object, object>()
    const versions = [...state.toMap().values()].filter((version) => this.mayRead(version))
    const origins = copyLineages(versions.map(({ origin }) => origin))
    for (const version of versions) {
      const origin = origins.get(version.origin) as Lineage
      ledger.adopt({ ...version, origin }, copyValue(version.shadow, { copies, instances: true }))
    }
    return backpackOn({ ledger })
  }

  private notFound(key: string, nodeId: string | undefined): PackflowError {
    const reader = this[BINDING].actor?.identity.id ?? nodeId
    if (reader && this.versionOf(key))
      return new AccessDeniedError(reader, key, 'read', 'its permissions refuse it.')
    const reason = this.ledger.quarantined.get(key)?.reason
    const hint = reason
      ? ` It is in quarantine: ${reason}`
      : didYouMean(key, this.keys()) || ' Pack it first.'
    const problem = reader
      ? `Node "${reader}" needs "${key}", which is not in the Backpack.`
      : `"${key}" is not in the Backpack.`
    return Object.assign(new PackflowError('KEY_NOT_FOUND', problem + hint), { key })
  }
}

/** A Backpack that is a view of an existing ledger. */
export function backpackOn(binding: Binding): Backpack {
  return Object.create(Backpack.prototype, { [BINDING]: { value: binding } })
}
