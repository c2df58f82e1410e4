import type { Ledger } from '@packflow/backpack/internal'
import { type AnyRecord, isObject } from '@packflow/base'
import { Node } from '@packflow/core'
import {
  type DrivenBranch,
  type DrivenRun,
  type DrivenVisit,
  MAIN_BRANCH,
  type PlanNode,
  type Trigger,
} from '@packflow/core/internal'
import type { Part } from '../heap/format'
import { packValue } from '../heap/packed-value'
import type { Child, JournalRecord, NodeIndex, VisitExtras } from '../journal/format'
import type { JournalReader } from '../journal/journal-reader'
import type { JournalWriter } from '../journal/journal-writer'
import type { Committer } from './committer'
import type { TrackedBranch } from './tracked-branch'
import { changedFields } from './visit-fields'

/** Whether the node's exec phase does anything that must not be done twice. */
export function hasExec({ node, inner, definition }: PlanNode): boolean {
  return (
    !inner &&
    (definition.needsBackpack || definition.kind !== 'node' || (node as Node).exec !== Node.prototype.exec)
  )
}

/** Writes the records of each thing that the engine does. */
export class Checkpoints {
  private readonly visited: Set<NodeIndex>
  private readonly locked = new Set<object>()
  private permissions: string
  private readonly readCounts = new Map<string, number>()
  private readonly mappedCounts = { global: 0, local: 0 }
  /** Each node's last prep result, which in a loop the next one resembles. */
  private readonly lastPrepResults = new Map<PlanNode, unknown>()

  constructor(
    private readonly reader: JournalReader,
    private readonly journal: JournalWriter,
    private readonly committer: Committer,
    private readonly tracked: WeakMap<DrivenBranch, TrackedBranch>,
    private readonly ledger: Ledger,
  ) {
    this.visited = reader.visited
    ledger.shadows.locked = this.locked
    this.permissions = this.describePermissions()
    for (const [, isLocal] of reader.mapped) this.mappedCounts[isLocal ? 'local' : 'global']++
  }

  of(branch: DrivenBranch): TrackedBranch {
    return this.tracked.get(branch) as TrackedBranch
  }

  arrived({ branch, plan, run }: DrivenVisit): void {
    const tracked = this.of(branch)
    const node = this.journal.nodeIndex(plan)
    tracked.dropCount = this.journal.heap.dropCount
    if (!this.visited.has(node)) this.journal.add(['firstVisit', node])
    this.visited.add(node)
    if (!tracked.hasTransfers) return
    tracked.hasTransfers = false
    this.journal.add(['transfers', tracked.id, []])
    this.journal.local(tracked.id, branch.local, tracked)
    this.addMappedTargets(run)
  }

  prepared(visit: DrivenVisit, hasGenerator: boolean): void {
    const { journal } = this
    const { plan, actor, branch } = visit
    const prepResult = hasGenerator ? null : visit.prepResult
    const { inputs, defaults, pristineDefaults } = visit.checkedInputs
    const tracked = this.of(branch)
    const extras: VisitExtras = hasGenerator ? { isGenerator: true } : {}
    journal.local(tracked.id, branch.local, tracked, actor.heldLocals)
    // Parsed inputs are mostly copies, which take almost no room if they are stored as copies of their originals.
    if (inputs)
      extras.inputs = journal.heap.write(inputs, this.originalsOf(inputs, visit), `${plan.id} inputs`)
    if (defaults) {
      extras.defaults = journal.heap.write(defaults, undefined, `${plan.id} inputs`)
      extras.pristineDefaults = journal.heap.write(pristineDefaults, undefined, `${plan.id} inputs`)
    }
    const result = journal.heap.write(prepResult, this.lastPrepResults.get(plan), `${plan.id} prep result`)
    if (plan.loopSlot >= 0) this.lastPrepResults.set(plan, prepResult)
    if (prepResult === visit.memory) extras.isMemory = true
    this.writeSurroundings(visit)
    tracked.fields = undefined
    const fields = this.fieldsOf(visit)
    if (fields !== undefined) extras.fields = fields
    if (actor.sources().length > 0) extras.sources = journal.originIdsOf(actor.sources())
    if (actor.watched.size > 0) extras.watched = [...actor.watched.items]
    journal.add(
      Object.keys(extras).length > 0 ? ['p', tracked.id, result, extras] : ['p', tracked.id, result],
    )
    tracked.prepWrite = this.committer.nextWrite
  }

  /** The end of the visit's exec, or with `item` of one batch item, which was taken in `itemWrite`. */
  executed(visit: DrivenVisit, input: unknown, result: unknown, item?: number, itemWrite = -1): void {
    const { journal, reader } = this
    const { heap, records } = journal
    const { plan, prepResult, branch } = visit
    const tracked = this.of(branch)
    const { id, prepWrite = -1 } = tracked
    const name = `${plan.id} ${item === undefined ? 'exec result' : `item ${item}`}`
    const recordCount = records.length
    // An exec may change the object that it was given, and `post` gets that object too.
    if (isObject(input)) heap.write(input, undefined, `${plan.id} prep result`)
    const hasChangedInput = records.length > recordCount
    const part = heap.write(result, prepResult, name)
    // A result that is written early comes back as a copy. That is safe only if it shares nothing with other stored
    // values.
    const standsAlone = !hasChangedInput && !heap.hasMetStored
    const fields = this.fieldsOf(visit)
    const rest: [] | [Part] = fields === undefined ? [] : [fields]
    journal.add(item === undefined ? ['e', id, part, ...rest] : ['i', id, item, part, ...rest])
    if (!standsAlone || (fields !== undefined && heap.hasMetStored)) return
    const assigned = tracked.fields
    const toEarlyRecord = (): JournalRecord => [
      'early',
      id,
      item ?? null,
      packValue([result, assigned], reader.secrets, name),
    ]
    this.committer.addResult({ prepWrite: Math.max(prepWrite, itemWrite), toEarlyRecord })
  }

  /** If objects have left memory since the visit began, its `post` may change one that it has kept. */
  beganPost({ branch, prepResult, execResult, checkedInputs, memory }: DrivenVisit): void {
    const tracked = this.of(branch)
    if (tracked.dropCount === this.journal.heap.dropCount) return
    tracked.kept = [prepResult, execResult, checkedInputs.inputs, tracked.fields].filter(
      (value) => value !== memory,
    )
  }

  /** Call when no open phase has changed anything, which is when an entry can end. */
  settled(): void {
    this.journal.heap.writeDropped()
  }

  beganPass(owner: DrivenVisit, index: number, first: DrivenBranch): void {
    this.journal.add([
      'pass',
      this.of(owner.branch).id,
      index,
      this.journal.nodeIndex(first.node),
      first.key === MAIN_BRANCH,
    ])
    this.track(owner.run, first, undefined)
  }

  moved(visit: DrivenVisit): void {
    const tracked = this.endVisit(visit)
    this.journal.add(['g', tracked.id, this.journal.nodeIndex(visit.branch.node)])
    this.addTransfers(visit.run, visit.branch)
  }

  forked(visit: DrivenVisit, outcomes: readonly (DrivenBranch | Trigger)[]): void {
    const { journal } = this
    const children = outcomes.map(
      (outcome): Child =>
        'node' in outcome ? journal.nodeIndex(outcome.node) : [outcome.action, !!outcome.local],
    )
    journal.add(['f', this.endVisit(visit).id, children, visit.plan.join !== undefined])
    let sibling: unknown = visit.branch.local.inherited
    for (const outcome of outcomes) {
      if ('node' in outcome) this.track(visit.run, outcome, sibling)
      else if (outcome.local) journal.local(journal.newBranch(), outcome.local, {}, undefined, sibling)
      else journal.newBranch()
      sibling = outcome.local?.inherited ?? sibling
    }
  }

  joined({ branch }: DrivenVisit): void {
    const tracked = this.of(branch)
    this.journal.add(['j', tracked.id, this.journal.nodeIndex(branch.node)])
    this.journal.local(tracked.id, branch.local, tracked)
  }

  private track(run: DrivenRun, branch: DrivenBranch, sibling: unknown): void {
    const tracked: TrackedBranch = { id: this.journal.newBranch() }
    this.tracked.set(branch, tracked)
    this.journal.local(tracked.id, branch.local, tracked, undefined, sibling)
    this.addTransfers(run, branch)
  }

  /** Stores what a phase can change with no commit: a value that it has frozen in place, params and permissions. */
  private writeSurroundings({ batchParams, plan, prepResult }: DrivenVisit): void {
    const { heap } = this.journal
    for (const value of this.locked) {
      this.locked.delete(value)
      heap.writeIfLocked(value, 'a frozen value')
    }
    heap.writeIfLocked(prepResult, `${plan.id} prep result`)
    for (const [key, value] of Object.entries(batchParams ?? {}))
      if (isObject(value)) heap.write(value, undefined, `${plan.id} params.${key}`)
    const permissions = this.describePermissions()
    if (permissions === this.permissions) return
    this.permissions = permissions
    this.journal.add(['permissions', [...this.ledger.permissions]])
  }

  private describePermissions(): string {
    return this.ledger.permissions.size > 0 ? JSON.stringify([...this.ledger.permissions]) : ''
  }

  private endVisit(visit: DrivenVisit): TrackedBranch {
    const { branch, actor, plan, run } = visit
    const { defaults } = visit.checkedInputs
    this.writeSurroundings(visit)
    const tracked = this.of(branch)
    tracked.resumed = undefined
    for (const value of tracked.kept ?? []) this.journal.heap.noteKept(value)
    tracked.kept = undefined
    this.journal.local(tracked.id, branch.local, tracked, actor.heldLocals)
    // A sub-flow's defaults are in neither store, and its nodes may change them in place.
    if (defaults) this.journal.heap.write(defaults, undefined, `${plan.id} inputs`)
    this.addMappedTargets(run)
    const reads = this.ledger.accessLogs.get(plan.id)?.read
    const known = this.readCounts.get(plan.id) ?? 0
    if (reads && reads.size > known) {
      this.journal.add(['reads', this.journal.nodeIndex(plan), reads.items.slice(known)])
      this.readCounts.set(plan.id, reads.size)
    }
    return tracked
  }

  private addTransfers(run: DrivenRun, branch: DrivenBranch): void {
    const { journal } = this
    const mappings = branch.pendingMappings()
    if (mappings.length === 0) return
    const stored = mappings.map(({ from, source, target, value, allowConflicts, sources }) => {
      const isSecret = Object.hasOwn(run.secrets, source)
      return {
        from: journal.nodeIndex(from),
        source,
        target,
        value: journal.heap.write(isSecret ? undefined : value, undefined, target),
        ...(isSecret && { secretAction: branch.action }),
        allowConflicts,
        sources: journal.originIdsOf(sources),
      }
    })
    this.of(branch).hasTransfers = true
    journal.add(['transfers', this.of(branch).id, stored])
  }

  private addMappedTargets({ mappedGlobals, mappedLocals }: DrivenRun): void {
    const { global, local } = this.mappedCounts
    if (mappedGlobals.size === global && mappedLocals.size === local) return
    for (const target of [...mappedGlobals].slice(global)) this.journal.add(['mapped', target, false])
    for (const target of [...mappedLocals].slice(local)) this.journal.add(['mapped', target, true])
    Object.assign(this.mappedCounts, { global: mappedGlobals.size, local: mappedLocals.size })
  }

  private fieldsOf(visit: DrivenVisit): Part | undefined {
    const tracked = this.of(visit.branch)
    const fields = changedFields(visit, tracked.fields)
    const part = fields && this.journal.heap.write(fields, tracked.fields, `${visit.plan.id} this`)
    tracked.fields = fields
    return part
  }

  /** A stored record of the values that `inputs` were parsed from. */
  private originalsOf(inputs: AnyRecord, { branch: { local }, actor }: DrivenVisit): AnyRecord {
    const keys = Object.keys(inputs).map((key) => [
      key,
      local.own?.has(key) ? local.own.get(key) : (actor.peek(key) ?? null),
    ])
    const originals = Object.fromEntries(keys)
    this.journal.heap.writeFrozen(originals, undefined, '')
    return originals
  }
}
