import { type AnyRecord, isObject, PackflowError } from '@packflow/base'
import { getOwn, SmallSet } from '@packflow/base/internal'
import { bareId, Emitter, openChannel } from '@packflow/telemetry/internal'
import { type Access, readValue } from '../memory/access'
import type { LocalStore } from '../memory/local-store'
import { Guard } from '../permissions/guard'
import { hideDenied } from '../permissions/hide-denied'
import type { Identity, Request, Use } from '../permissions/permissions'
import type { InPlaceWatch, Watcher } from './in-place-watch'
import { INPUT_ID, type Labels, type Ledger } from './ledger'
import type { Origin } from './lineage'
import { LocalTrace } from './local-trace'

/** What the actors of one run share. */
export interface RunAccess {
  /** Absent while the ledger is not tracking. */
  readonly watch: InPlaceWatch | undefined
  /** Read like global keys, and never stored. */
  readonly secrets: AnyRecord
  /** The visit that started this run from one of its phases. */
  readonly outer: Actor | undefined
}

/** `await` and `JSON.stringify` look these up on any object, which is not a node reading them. */
const PROBED_KEYS = new Set(['then', 'toJSON'])

/** One visit's access to the ledger. It checks each use, records it and credits it to that visit. */
export class Actor implements Access, Watcher {
  scope = ''
  /** These three sets hold keys as they are stored, with the scope's prefix. */
  readonly reads = new SmallSet<string>()
  readonly writes = new SmallSet<string>()
  /** The global keys whose objects it holds, and so may change in place. */
  watched = new SmallSet<string>()
  /** The same for local keys. */
  heldLocals: Set<string> | undefined
  /** The params of the enclosing batches, whose objects may be global ones. */
  heldParams: object | undefined
  /** Local keys whose values its events do not show. */
  privateKeys: readonly string[] | undefined
  guard: Guard
  /** Set when the visit is abandoned: any later write throws it. */
  revoked: Error | undefined
  /** Set while a resumed run repeats a phase whose changes are already stored. Its assignments are then dropped. */
  isRehearsing = false
  tookIn = 0
  /** Grows whenever it reads or changes a key, global or local, however often it has used that key before. */
  useCount = 0
  private readonly origins = new SmallSet<Origin>()
  private watch: InPlaceWatch | undefined
  /** Objects that it has taken out of a key. It can still change them, and with them the other keys that hold them. */
  private detached: (readonly object[])[] | undefined
  private local: LocalStore | undefined
  private trace: LocalTrace | undefined
  private unwritableChange: string | undefined
  /** Kept so that a loop over a join's branches examines them once. */
  private branches: { value: object; shown: unknown; withheld: Set<string> } | undefined

  constructor(
    readonly ledger: Ledger,
    readonly identity: Identity,
    readonly emitter: Emitter | undefined,
    readonly run?: RunAccess,
  ) {
    this.guard = new Guard(ledger, identity, run?.outer?.guard)
    this.watch = run?.watch
  }

  /** For code that uses a Backpack outside any run, in the name of `id` if it gives one. */
  static outsideRun(ledger: Ledger, id = INPUT_ID, type = id, namespace?: string): Actor {
    const { eventStreamer, secrets } = ledger
    const alias = bareId(id)
    const source = { sourceNode: type, nodeId: id, namespace, runId: '' }
    const emitter = eventStreamer && new Emitter([openChannel(eventStreamer, secrets)], source, alias)
    return new Actor(ledger, { id, alias, type, namespace }, emitter)
  }

  read(key: string): unknown {
    this.useCount++
    if (PROBED_KEYS.has(key) && !this.has(key)) return undefined
    if (!this.admit('read', key)) return undefined
    const value = this.handOut(key)
    const stored = this.storedKey(key)
    const current = this.ledger.current.get(stored)?.origin
    // If the visit wrote this value itself, the value is not a new source. It came from the sources that the
    // visit already has.
    const origin = this.writes.has(stored) && current?.nodeId === this.identity.id ? undefined : current
    const isNewKey = this.reads.add(stored)
    if (!this.addSource(origin) && !isNewKey) return value
    this.ledger.accessLogOf(this.identity.id).read.add(stored)
    const requestingNodeId = this.identity.id
    this.emitter?.emit('backpack_unpack', (redactor) => ({
      key: redactor.text(stored),
      requestingNodeId,
      accessGranted: true,
    }))
    return value
  }

  peek(key: string): unknown {
    return getOwn(this.ledger.values, this.storedKey(key))
  }

  /** The name under which the store has a key. The run's secrets are in no scope. */
  storedKey(key: string): string {
    return this.scope === '' || this.isSecret(key) ? key : this.scope + key
  }

  /** The live value, with no check and no record of a read. */
  handOut(key: string): unknown {
    if (this.isSecret(key)) return this.run?.secrets[key]
    const value = readValue(this.ledger.values, this.storedKey(key))
    if (isObject(value)) this.startWatching(this.storedKey(key))
    return value
  }

  write(key: string, value: unknown, labels?: Labels): boolean {
    this.useCount++
    if (!this.admitChange(key, labels?.namespace)) return false
    this.ledger.pack(this.storedKey(key), value, this, labels)
    if (isObject(value)) this.startWatching(this.storedKey(key))
    return true
  }

  delete(key: string, quarantineReason?: string): boolean {
    this.useCount++
    if (!this.admitChange(key)) return false
    this.watch?.settleSuspect(this.storedKey(key))
    this.ledger.remove(this.storedKey(key), this, quarantineReason)
    return true
  }

  has(key: string): boolean {
    return (
      (Object.hasOwn(this.ledger.values, this.storedKey(key)) || this.isSecret(key)) &&
      this.guard.allows(this.request('read', key))
    )
  }

  keys(): string[] {
    const inScope = Object.keys(this.ledger.values).filter((stored) => stored.startsWith(this.scope))
    const keys = new Set([
      ...inScope.map((stored) => this.nameOf(stored)),
      ...Object.keys(this.run?.secrets ?? {}),
    ])
    return [...keys].filter((key) => this.has(key))
  }

  readLocal(local: LocalStore, key: string): unknown {
    this.useCount++
    if (!this.guard.admit({ use: 'read', key, isLocal: true }, this.emitter)) return undefined
    const value = local.get(key)
    if (isObject(value)) {
      this.holdLocal(local, key)
      this.localTrace()?.watch.hold(local, key)
      for (const owner of this.ledger.shadows.ownersOf(value)) this.startWatching(owner)
    }
    if (key !== 'branches' || !isObject(value)) {
      this.addLocalSource(local, key)
      return value
    }
    if (this.branches?.value !== value) {
      const withheld = new Set<string>()
      this.branches = { value, shown: hideDenied(value, this.guard, withheld), withheld }
    }
    this.addLocalSource(local, key, this.branches.withheld)
    return this.branches.shown
  }

  /** Makes what was traced under `key` a source of whatever the visit writes from now on. */
  addLocalSource({ origins }: LocalStore, key: string, withheld?: ReadonlySet<string>): void {
    const origin = origins && Object.hasOwn(origins, key) ? origins[key] : undefined
    const id = origin?.localId
    if (!this.addSource(origin) || id === undefined) return
    this.emitter?.emit('local_read', (redactor) => ({
      key: redactor.text(key),
      id,
      ...(withheld?.size ? { withheld: redactor.names([...withheld]) } : {}),
    }))
  }

  writeLocal(local: LocalStore, key: string, value: unknown): void {
    this.useCount++
    if (this.isRehearsing || !this.guard.admit({ use: 'write', key, isLocal: true }, this.emitter)) return
    local.set(key, value)
    if (isObject(value)) this.holdLocal(local, key)
    this.traceLocal(local, key)
  }

  deleteLocal(local: LocalStore, key: string): void {
    this.useCount++
    if (this.isRehearsing) return
    if (!this.guard.admit({ use: 'write', key, isLocal: true }, this.emitter) || !local.has(key)) return
    local.delete(key)
    this.localTrace()?.deleted(local, key)
  }

  seesLocal(key: string): boolean {
    return this.guard.allows({ use: 'read', key, isLocal: true })
  }

  traceLocal(local: LocalStore, key: string, stores?: readonly LocalStore[], value?: unknown): void {
    if (stores) this.localTrace()?.joined(local, key, stores)
    else this.localTrace()?.written(local, key, value)
  }

  refreshLocals(local: LocalStore): void {
    if (local.traced?.size) this.localTrace()?.watch.refreshAll(local)
  }

  /** The current version of a global key, once this visit's own changes to it are committed. */
  currentOrigin(key: string): Origin | undefined {
    if (this.watched.has(key)) this.watch?.settle(key, this)
    return this.ledger.current.get(key)?.origin
  }

  unguarded(): Actor {
    const { id, type, namespace } = this.identity
    const actor = new Actor(this.ledger, { id, type, namespace }, this.emitter, this.run)
    actor.guard = new Guard({ permissions: new Map(), strictMode: true }, actor.identity)
    actor.watch = undefined
    actor.scope = this.scope
    actor.privateKeys = this.privateKeys
    return actor
  }

  /** Takes over from the actor of the same visit in an earlier process. */
  restore(sources: readonly Origin[], watched: readonly string[], local: LocalStore): void {
    for (const origin of sources) this.addSource(origin)
    for (const key of watched) this.startWatching(key)
    for (const [key, value] of local.own ?? []) {
      this.holdLocal(local, key)
      if (isObject(value)) this.localTrace()?.watch.hold(local, key)
    }
  }

  admit(use: Use, key: string, namespace?: string): boolean {
    return this.guard.isOpen || this.guard.admit(this.request(use, key, namespace), this.emitter)
  }

  sources(): Origin[] {
    return this.origins.items as Origin[]
  }

  credit(key: string, gone?: readonly object[]): void {
    if (gone?.length && this.watched.has(key)) {
      this.detached ??= []
      this.detached.push(gone)
    }
    this.writes.add(key)
    this.ledger.accessLogOf(this.identity.id).write.add(key)
  }

  changedInPlace(stored: string): void {
    const key = this.nameOf(stored)
    if (!this.guard.allows(this.request('write', key))) this.unwritableChange ??= key
  }

  /** Its `post` can change an object that its `prep` read, without reading it again. */
  beginPost(): void {
    for (const key of this.watched.items) this.watch?.take(key, this, false)
  }

  /** Commits what the visit has changed in place, and throws if it was not allowed to. */
  endPhase(hasJustReturned = false): void {
    for (const key of this.watched.items) {
      if (hasJustReturned) this.watch?.settleAfterPhase(key, this)
      else this.watch?.settle(key, this)
    }
    if (this.watch && this.heldLocals) {
      for (const key of this.heldLocals) this.ledger.reconcileThrough(this.local?.own?.get(key), this)
    }
    if (this.watch && this.heldParams) this.ledger.reconcileThrough(this.heldParams, this)
    this.settleDetached()
    this.trace?.watch.settle()
    const key = this.unwritableChange
    this.unwritableChange = undefined
    if (key !== undefined) this.admit('write', key)
  }

  /** Ends the visit. `endPhase` is skipped when a phase fails, so what is left is committed here. */
  close(hasFailed: boolean): void {
    for (const key of this.watched.items) {
      if (hasFailed) this.watch?.settle(key, this)
      this.watch?.release(key)
    }
    if (hasFailed) {
      this.settleDetached()
      this.trace?.watch.settle()
    }
    if (this.watched.size > 0) this.watched = new SmallSet()
    this.watch = undefined
  }

  private settleDetached(): void {
    const { watch, detached } = this
    // If another visit holds a key, that visit is the likelier author, and commits the change itself.
    if (watch && detached) this.ledger.reconcileThrough(detached, this, (key) => watch.isHeld(key))
  }

  private nameOf(stored: string): string {
    return stored.startsWith(this.scope) ? stored.slice(this.scope.length) : stored
  }

  private isSecret(key: string): boolean {
    return this.run !== undefined && Object.hasOwn(this.run.secrets, key)
  }

  private request(use: Use, key: string, namespace = this.identity.namespace): Request {
    const metadata = this.ledger.current.get(this.storedKey(key))?.metadata
    const isSecret = this.isSecret(key)
    const held = metadata || isSecret ? { namespace: metadata?.sourceNamespace } : undefined
    return { use, key, held, namespace, isSecret }
  }

  private admitChange(key: string, namespace?: string): boolean {
    if (this.revoked) throw this.revoked
    if (this.isRehearsing) return false
    if (this.isSecret(key)) {
      const message = `Node "${this.identity.id}" cannot change "${key}", which is one of the run's secrets. Use another key.`
      throw new PackflowError('READ_ONLY_SECRET', message)
    }
    if (!this.admit('write', key, namespace)) return false
    this.watch?.settleSuspect(this.storedKey(key), this)
    return true
  }

  private addSource(origin: Origin | undefined): boolean {
    return origin !== undefined && this.origins.add(origin)
  }

  /** Undefined if the run has neither history nor events, which are all that would use it. */
  private localTrace(): LocalTrace | undefined {
    if (this.ledger.isRecording || this.emitter) this.trace ??= new LocalTrace(this.ledger, this)
    return this.trace
  }

  private holdLocal(local: LocalStore, key: string): void {
    this.local = local
    this.heldLocals ??= new Set()
    this.heldLocals.add(key)
  }

  private startWatching(key: string): void {
    if (!this.watch) return
    this.watch.take(key, this, this.watched.add(key))
  }
}
