import { type Ledger, LocalStore, type Origin } from '@packflow/backpack/internal'
import { type AnyRecord, isEqual } from '@packflow/base'
import type {
  DrivenBranch,
  DrivenVisit,
  Plan,
  PlanNode,
  SavedBranch,
  SavedPosition,
} from '@packflow/core/internal'
import type { Part } from '../heap/format'
import { unpackValue } from '../heap/packed-value'
import type { NodeIndex, OriginId, StoredTransfer } from '../journal/format'
import { type Frame, framesBelow, type OpenVisit, type StoredResult } from '../journal/frame'
import type { JournalReader } from '../journal/journal-reader'
import type { JournalWriter } from '../journal/journal-writer'
import type { TrackedBranch } from './tracked-branch'
import { assignFields } from './visit-fields'

/** Tells the engine where a run's branches and visits stood, from what its journal says. */
export class Restorer {
  readonly tracked = new WeakMap<DrivenBranch, TrackedBranch>()
  private readonly nodesById: Map<string, PlanNode>

  constructor(
    private readonly reader: JournalReader,
    private readonly journal: JournalWriter,
    private readonly plan: Plan,
    ledger: Ledger,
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

  savedRoot(): SavedPosition {
    return this.savedPosition(this.reader.root, this.plan.root)
  }

  savedBranch(frame: Frame): SavedBranch {
    const { state, exit } = frame
    if (exit)
      return { state: 'exit', action: exit.action, local: exit.hasLocal ? this.localOf(frame) : undefined }
    return state === 'forked'
      ? { state, ...this.savedParts(frame) }
      : this.savedPosition(frame, this.nodeOf(frame))
  }

  /** Restores a visit to where its `prep` had left it, and returns that phase's result. */
  restoreVisit(visit: DrivenVisit, { prepResult, extras }: OpenVisit): unknown {
    visit.checkedInputs = {
      inputs: this.value(extras.inputs),
      pristineDefaults: this.value(extras.pristineDefaults),
      defaults: this.value(extras.defaults),
    }
    const tracked = this.tracked.get(visit.branch) as TrackedBranch
    tracked.fields = this.value(extras.fields)
    assignFields(visit, tracked.fields)
    visit.actor.restore(this.originsOf(extras.sources), extras.watched ?? [], visit.branch.local)
    return extras.isMemory ? visit.memory : this.value(prepResult)
  }

  /** `visit` also gets the fields that were written ahead with the result, if any were. */
  resultOf(result: StoredResult, visit?: DrivenVisit): unknown {
    if ('part' in result) {
      const resumed = visit && this.tracked.get(visit.branch)?.resumed
      const isMemory = resumed?.extras.isMemory && isEqual(result.part, resumed.prepResult)
      return isMemory ? visit?.memory : this.value(result.part)
    }
    const [value, fields] = unpackValue(result.packed, this.reader.secrets) as unknown[]
    if (visit) assignFields(visit, fields)
    return value
  }

  /** The keys that other nodes changed after the visit's `prep` had ended, in earlier processes. */
  keysChangedSince({ originCount }: OpenVisit, nodeId: string): Set<string> {
    const later = this.reader.commits.origins.slice(originCount)
    return new Set(later.flatMap((origin) => (origin.local || origin.nodeId === nodeId ? [] : origin.key)))
  }

  value<Value = AnyRecord>(part: Part | undefined): Value | undefined {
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

  private savedParts(frame: Frame): Pick<SavedPosition, 'key' | 'hasPassedJoin' | 'local' | 'children'> {
    return {
      key: frame.key,
      hasPassedJoin: frame.hasPassedJoin,
      local: () => this.localOf(frame),
      children: () => frame.children.map((child) => this.savedBranch(child)),
    }
  }

  private savedPosition(frame: Frame, node: PlanNode): SavedPosition {
    const { reader } = this
    const pendingMappings = frame.transfers.map((transfer) => {
      const { from, source, target, allowConflicts, sources, secretAction } = transfer
      const value =
        secretAction === undefined ? this.value(transfer.value) : this.mappedSecret(transfer, frame.node)
      return {
        from: reader.node(from),
        source,
        target,
        value,
        allowConflicts,
        sources: this.originsOf(sources),
      }
    })
    return {
      ...this.savedParts(frame),
      state: frame.state === 'joining' ? 'joining' : 'live',
      node,
      steps: frame.steps,
      visitCounts: Array.from(frame.counts ?? []).flatMap(([index, count]) => {
        const counted = this.nodesById.get(reader.node(index).id)
        return counted ? [[counted, count] as const] : []
      }),
      pendingMappings,
      restored: (branch) => {
        const { inherited, own, origins } = branch.local
        const mirror = { inherited, own: own && new Map(own), origins }
        const hasTransfers = pendingMappings.length > 0
        this.tracked.set(branch, {
          id: frame.id,
          resumed: frame.visit,
          hasTransfers,
          prepWrite: -1,
          ...mirror,
        })
      },
    }
  }
}
