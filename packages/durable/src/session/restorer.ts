import { Actor, type Ledger, LocalStore, type Origin } from '@packflow/backpack/internal'
import { type AnyRecord, isEqual } from '@packflow/base'
import {
  Branch,
  type Lane,
  type OpenJoin,
  type Outcome,
  Place,
  type Plan,
  type PlanNode,
  Visit,
} from '@packflow/core/internal'
import type { Part } from '../heap/format'
import { unpackValue } from '../heap/packed-value'
import type { NodeIndex, OriginId, StoredTransfer } from '../journal/format'
import { type Frame, framesBelow, type OpenVisit, type StoredResult } from '../journal/frame'
import type { JournalReader } from '../journal/journal-reader'
import type { JournalWriter } from '../journal/journal-writer'
import type { TrackedBranch } from './tracked-branch'
import { assignFields } from './visit-fields'

/** Turns what a journal says of a run back into the engine's branches, joins and visits. */
export class Restorer {
  readonly tracked = new WeakMap<Branch, TrackedBranch>()
  private readonly nodesById: Map<string, PlanNode>

  constructor(
    private readonly reader: JournalReader,
    private readonly journal: JournalWriter,
    private readonly plan: Plan,
    private readonly ledger: Ledger,
    private readonly mappedSecret: (transfer: StoredTransfer, to: NodeIndex) => unknown,
  ) {
    this.nodesById = new Map(plan.nodes.slice(1).map((node) => [node.id, node]))
    // Building every value now finds a missing secret or class before any node runs.
    for (const frame of framesBelow(reader.root)) {
      const { visit, own, inherited, transfers, state, children } = frame
      if (state === 'forked' && children.length > 0) continue
      const { inputs, defaults, fields } = visit?.extras ?? {}
      const parts = [inherited, ...(own?.values() ?? []), ...transfers.map(({ value }) => value)]
      for (const part of [...parts, visit?.prepResult, inputs, defaults, fields]) this.value(part)
      for (const result of [visit?.exec ?? [], [...(visit?.items?.values() ?? [])]].flat())
        this.resultOf(result)
    }
    const current = new Set(Array.from(ledger.current.values(), ({ origin }) => origin))
    for (const [id, origin] of reader.commits.origins.entries())
      if (current.has(origin)) journal.adoptOrigin(origin, id)
  }

  rootBranch(): Branch {
    return this.branchOf(this.reader.root, this.plan.root, new Place())
  }

  /** Puts a pass's branches, joins and exits before `place`, and returns the branches that can go on. */
  restorePass(lane: Lane, first: Frame, place: Place<Outcome>): Branch[] {
    const ready: Branch[] = []
    const pending = [{ frame: first, end: place, join: undefined as OpenJoin | undefined }]
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { frame, end, join } = next
      const { state, children, exit } = frame
      let inner = { end, join }
      if (exit) {
        end.insertBefore().value = {
          action: exit.action,
          local: exit.hasLocal ? this.localOf(frame) : undefined,
        }
      } else if (state !== 'forked') {
        const branch = this.branchOf(frame, this.nodeOf(frame), end.insertBefore())
        branch.join = join
        if (join) join.pending++
        if (state === 'live') ready.push(branch)
        else inner = this.reopenJoin(lane, branch)
      } else if (join && children.length === 0) {
        const ended = new Branch(frame.key, join.visit.plan, this.localOf(frame), end.insertBefore())
        ended.hasPassedJoin = frame.hasPassedJoin
        ended.place.value = ended
      }
      for (const child of children.toReversed()) pending.push({ frame: child, ...inner })
    }
    place.remove()
    return ready
  }

  /** Gives a visit what its `prep` had left it with, and returns that phase's result. */
  restoreVisit(visit: Visit, { prepResult, extras }: OpenVisit): unknown {
    const { view } = visit
    visit.inputs = this.value(extras.inputs)
    visit.pristineDefaults = this.value(extras.pristineDefaults)
    view.defaults = this.value(extras.defaults)
    const tracked = this.tracked.get(visit.branch) as TrackedBranch
    tracked.fields = this.value(extras.fields)
    assignFields(visit, tracked.fields)
    ;(view.access as Actor).restore(this.originsOf(extras.sources), extras.watched ?? [], view.local)
    return extras.isMemory ? view.memory : this.value(prepResult)
  }

  /** `visit` also gets the fields that were written ahead with the result, if any were. */
  resultOf(result: StoredResult, visit?: Visit): unknown {
    if ('part' in result) {
      const resumed = visit && this.tracked.get(visit.branch)?.resumed
      const isMemory = resumed?.extras.isMemory && isEqual(result.part, resumed.prepResult)
      return isMemory ? visit?.view.memory : this.value(result.part)
    }
    const [value, fields] = unpackValue(result.packed, this.reader.secrets) as unknown[]
    if (visit) assignFields(visit, fields)
    return value
  }

  private value<Value = AnyRecord>(part: Part | undefined): Value | undefined {
    return part === undefined ? undefined : (this.reader.heap.live(part) as Value)
  }

  private originsOf(ids: readonly OriginId[] = []): Origin[] {
    const origins = this.reader.commits.originsOf(ids)
    for (const [at, origin] of origins.entries()) this.journal.adoptOrigin(origin, ids[at] as OriginId)
    return origins
  }

  private nodeOf(frame: Frame): PlanNode {
    return this.nodesById.get(this.reader.node(frame.node).id) as PlanNode
  }

  private localOf({ inherited, own, origins }: Frame): LocalStore {
    const local = new LocalStore(this.value(inherited))
    for (const [key, part] of own ?? []) local.set(key, this.value(part))
    if (origins)
      local.origins = Object.fromEntries(origins.map(([key, id]) => [key, this.originsOf([id])[0] as Origin]))
    return local
  }

  private branchOf(frame: Frame, node: PlanNode, place: Place<Outcome>): Branch {
    const { reader, ledger } = this
    const local = this.localOf(frame)
    const branch = new Branch(frame.key, node, local, place)
    branch.steps = frame.steps
    branch.hasPassedJoin = frame.hasPassedJoin
    for (const [index, count] of frame.counts ?? []) {
      const loopSlot = this.nodesById.get(reader.node(index).id)?.loopSlot ?? -1
      branch.counts ??= []
      if (loopSlot >= 0) branch.counts[loopSlot] = count
    }
    const hasTransfers = frame.transfers.length > 0
    if (hasTransfers) {
      branch.transfers = frame.transfers.map((transfer) => {
        const { from, source, target, allowConflicts, sources, secretAction } = transfer
        const access = new Actor(ledger, reader.node(from), undefined).unguarded()
        access.restore(this.originsOf(sources), [], local)
        const value =
          secretAction === undefined ? this.value(transfer.value) : this.mappedSecret(transfer, frame.node)
        return { fromId: reader.node(from).id, source, target, value, allowConflicts, isLocal: false, access }
      })
    }
    const { inherited, own, origins } = local
    const mirror = { inherited, own: own && new Map(own), origins }
    this.tracked.set(branch, { id: frame.id, resumed: frame.visit, hasTransfers, prepWrite: -1, ...mirror })
    return branch
  }

  private reopenJoin(lane: Lane, branch: Branch): { end: Place<Outcome>; join: OpenJoin } {
    const tracked = this.tracked.get(branch) as TrackedBranch
    tracked.isRebuilding = true
    branch.steps--
    const visit = new Visit(lane, branch, undefined)
    visit.hasEnded = true
    tracked.isRebuilding = false
    const ends = new Place<Outcome>()
    return { end: ends, join: { visit, ends, pending: 0 } }
  }
}
