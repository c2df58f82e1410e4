import { Backpack } from '@packflow/backpack'
import { bindingOf } from '@packflow/backpack/internal'
import { PackflowError } from '@packflow/base'
import type { Definition } from './definition'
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
  /** Its `localOutputs` come from its nodes, although it has a `prep` or `post` that could write them. */
  handsBack = false
  /** The ids that its nodes report may be out of date. */
  isStale = true
  private ownBackpack: Backpack | undefined

  constructor(readonly owner: Definition) {}

  get options(): FlowOptions {
    return this.owner.options
  }

  get backpack(): Backpack {
    this.ownBackpack ??= new Backpack({}, { eventStreamer: this.owner.eventStreamer })
    return this.ownBackpack
  }

  /** The flow's Backpack, if code outside a run has put something into it. */
  get preparedBackpack(): Backpack | undefined {
    const ledger = bindingOf(this.ownBackpack)?.ledger
    return ledger && (ledger.isHandPacked || ledger.permissions.size > 0) ? this.ownBackpack : undefined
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
    const pending = [...(this.entry ? [this.entry] : []), ...this.added].reverse()
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (ids.has(node)) continue
      const { edges, explicitId } = definitionOf(node)
      ids.set(node, explicitId ?? '')
      for (const { to } of edges.toReversed()) pending.push(to)
    }

    const taken = new Set(ids.values())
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

  duplicateIdError(id: string): PackflowError {
    const message = `Flow "${this.owner.id}" has two nodes with the id "${id}". Give each its own id.`
    return new PackflowError('DUPLICATE_NODE_ID', message)
  }
}
