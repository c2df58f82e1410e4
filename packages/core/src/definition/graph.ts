import { Backpack } from '@packflow/backpack'
import { type Binding, bindingOf } from '@packflow/backpack/internal'
import { type AnyRecord, isPlainObject, PackflowError } from '@packflow/base'
import { copyValue } from '@packflow/base/internal'
import type { Definition } from './definition'
import type { Edge } from './edge'
import type { FlowOptions } from './flow-options'
import type { NodeLike } from './node-like'
import { definitionOf } from './node-like'

/** The nodes of one flow: those added to it, and all that their edges reach. */
export class Graph {
  entry: NodeLike | undefined
  /** In the order in which they were added. */
  readonly added = new Set<NodeLike>()
  readonly addedById = new Map<string, NodeLike>()
  /** What runs concurrently: the flow's branches, or for a batch flow its items. */
  isParallel = false
  isBatch = false
  /** As a sub-flow, each of its visits has a memory of its own. */
  isIsolated = false
  /** Its nodes write its `localOutputs`, even if the flow has a `prep` or `post` that could write them. */
  handsBack = false
  /** The ids that its nodes report may be out of date. */
  isStale = true
  /** Its last run as the root was given another store, so the results are not in the flow's Backpack. */
  hasRunElsewhere = false
  private ownBackpack: Backpack | undefined

  constructor(readonly owner: Definition) {}

  get options(): FlowOptions {
    return this.owner.options
  }

  /** The `backpack` option, if it holds one. */
  get givenBackpack(): Backpack | undefined {
    return bindingOf(this.options.backpack) && this.options.backpack
  }

  /** A copy of the `initialData` option, if it holds a record. */
  copyInitialData(): AnyRecord | undefined {
    return isPlainObject(this.options.initialData) ? copyValue(this.options.initialData) : undefined
  }

  get backpack(): Backpack {
    if (this.ownBackpack) return this.ownBackpack
    const given = this.givenBackpack
    const initial = this.copyInitialData() ?? {}
    const backpack = given ?? new Backpack(initial, { eventStreamer: this.owner.eventStreamer })
    for (const [key, value] of Object.entries(initial)) if (!backpack.has(key)) backpack.pack(key, value)
    const { ledger } = bindingOf(backpack) as Binding
    if (!given) ledger.explainMissing = () => this.explainMissing()
    this.ownBackpack = backpack
    return backpack
  }

  /** The flow's Backpack, if its options or code outside a run have put something into it. */
  get preparedBackpack(): Backpack | undefined {
    const isPrepared = this.givenBackpack || isPlainObject(this.options.initialData) || this.isHandPacked
    return isPrepared ? this.backpack : undefined
  }

  get isHandPacked(): boolean {
    const ledger = bindingOf(this.ownBackpack)?.ledger
    return ledger !== undefined && !this.givenBackpack && (ledger.isHandPacked || ledger.permissions.size > 0)
  }

  isBackpackOf(values: AnyRecord): boolean {
    return bindingOf(this.ownBackpack)?.ledger.values === values
  }

  add(node: NodeLike): void {
    const definition = definitionOf(node)
    const { explicitId } = definition
    if (explicitId !== undefined) {
      if ((this.addedById.get(explicitId) ?? node) !== node) throw this.duplicateIdError(explicitId)
      this.addedById.set(explicitId, node)
    }
    this.entry ??= node
    this.added.add(node)
    definition.home = this
    this.changed()
  }

  changed(): void {
    this.isStale = true
    this.owner.changed()
  }

  refresh(): void {
    if (this.isStale) this.discover()
  }

  /** Each node with its id: depth first from the entry in edge order, then from the other added nodes. */
  discover(): Map<NodeLike, string> {
    const ids = new Map<NodeLike, string>()
    const taken = new Set<string>()
    const pending = [...this.added].reverse()
    if (this.entry) pending.push(this.entry)
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (ids.has(node)) continue
      const { edges, explicitId } = definitionOf(node)
      ids.set(node, explicitId ?? '')
      if (explicitId) taken.add(explicitId)
      for (let at = edges.length - 1; at >= 0; at--) pending.push((edges[at] as Edge).to)
    }

    const counts = new Map<string, number>()
    for (const [node, explicitId] of ids) {
      const definition = definitionOf(node)
      definition.home = this
      if (explicitId) continue
      const { type } = definition
      let count = counts.get(type) ?? 0
      let id: string
      do id = ++count === 1 ? type : `${type}-${count}`
      while (taken.has(id))
      counts.set(type, count)
      ids.set(node, id)
      definition.assignedId = id
    }
    this.isStale = false
    return ids
  }

  private explainMissing(): string | undefined {
    if (!this.hasRunElsewhere) return undefined
    this.hasRunElsewhere = false
    return `The last run of "${this.owner.id}" was given a store of its own, which has its results. Read them there, or call flow.run() with no store.`
  }

  duplicateIdError(id: string): PackflowError {
    const message = `Flow "${this.owner.id}" has two nodes with the id "${id}". Give each its own id.`
    return new PackflowError('DUPLICATE_NODE_ID', message)
  }
}
