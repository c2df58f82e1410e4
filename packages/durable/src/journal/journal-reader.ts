import type { Identity } from '@packflow/backpack/internal'
import type { AnyRecord } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import { deriveKey, MAIN_BRANCH, passKey } from '@packflow/core/internal'
import { isSecretName } from '@packflow/telemetry/internal'
import type { StoredGraph } from '../graph/stored-graph'
import type { Op } from '../heap/format'
import { HeapReader } from '../heap/heap-reader'
import type { SecretMask } from '../heap/secret-mask'
import type { JournalEntry } from '../store/run-store'
import { CommitReader, type LedgerSettings } from './commit-reader'
import type {
  BatchProgress,
  BranchId,
  CallRecord,
  Child,
  JournalRecord,
  LocalChange,
  NodeIndex,
  StoredTransfer,
} from './format'
import { Frame, type OpenVisit, type StoredResult } from './frame'

export interface StoredNode extends Identity {
  readonly isInLoop: boolean
}

export interface StoredCall extends CallRecord {
  readonly stepId: string
  readonly node: NodeIndex
}

/** Is told what a reader meets on its way. It serves callers that need more than the run's final state. */
export interface JournalListener {
  /** Called before the record of the frame's `prep`, or of a visit that ended without one, is applied. */
  stepBegan?(frame: Frame): void
  result?(frame: Frame, phase: 'prep' | 'exec', result: StoredResult): void
  committed?(): void
  /** `read` returns the live value. A value that the branch does not own never changes, so it may be read later. */
  localValue?(id: number, isOwn: boolean, read: () => unknown): void
}

/** Plays a run's journal, entry by entry, into the state that it describes. */
export class JournalReader {
  readonly heap: HeapReader
  readonly commits: CommitReader
  readonly nodes: StoredNode[] = []
  readonly frames: Frame[] = [new Frame(0, MAIN_BRANCH, 0)]
  readonly mapped: [target: string, isLocal: boolean][] = []
  readonly mappedSecrets: { transfer: StoredTransfer; to: NodeIndex }[] = []
  readonly visited = new Set<NodeIndex>()
  readonly calls = new Map<string, StoredCall>()
  graph: StoredGraph | undefined
  entryCount = 0

  constructor(
    readonly secrets: SecretMask,
    settings: LedgerSettings,
    private readonly listener: JournalListener = {},
  ) {
    this.heap = new HeapReader(secrets)
    this.commits = new CommitReader(this.heap, settings)
  }

  get root(): Frame {
    return this.frame(0)
  }

  read({ state }: JournalEntry): void {
    for (const record of JSON.parse(state) as JournalRecord[]) this.apply(record)
    this.entryCount++
  }

  node(index: NodeIndex): StoredNode {
    const node = this.nodes[index]
    if (!node) throw new RangeError(`node ${index} is missing`)
    return node
  }

  apply(record: JournalRecord): void {
    const { commits } = this
    switch (record[0]) {
      case 'c':
        commits.pack(record[1], this.node(record[2]), record[3], record[4], record[5], record[6])
        this.listener.committed?.()
        break
      case 'remove':
        commits.remove(record[1], this.node(record[2]), record[3], record[4])
        this.listener.committed?.()
        break
      case 'p': {
        const frame = this.frame(record[1])
        this.listener.stepBegan?.(frame)
        frame.visit = { prepResult: record[2], extras: record[3] ?? {}, originCount: commits.origins.length }
        this.listener.result?.(frame, 'prep', { part: record[2] })
        break
      }
      case 'e':
        this.addResult(record[1], null, { part: record[2] }, record[3])
        break
      case 'i':
        this.addResult(record[1], record[2], { part: record[3] }, record[4])
        break
      case 'early':
        this.addResult(record[1], record[2], { packed: record[3] }, undefined)
        break
      case 'g':
        this.endVisit(record[1]).node = record[2]
        break
      case 'f':
        this.fork(this.endVisit(record[1]), record[2], record[3])
        break
      case 'j':
        Object.assign(this.frame(record[1]), {
          state: 'live',
          node: record[2],
          children: [],
          hasPassedJoin: true,
        })
        break
      case 'pass':
        this.beginPass(this.frame(record[1]), record[2], record[3], record[4])
        break
      case 'l':
        changeLocal(this.frame(record[1]), record[2])
        this.addCalls(this.frame(record[1]), record[2])
        for (const [key, id] of record[2].traced ?? []) this.traceLocal(this.frame(record[1]), key, id)
        break
      case 'transfers': {
        const frame = this.frame(record[1])
        // The frame's earlier transfers have now taken effect.
        for (const transfer of frame.transfers)
          if (transfer.secretAction !== undefined) this.mappedSecrets.push({ transfer, to: frame.node })
        frame.transfers = record[2]
        break
      }
      case 'permissions':
        commits.setPermissions(record[1])
        break
      case 'origin':
        commits.addLocalOrigin(record[1], this.node(record[2]), record[3], record[4])
        break
      case 'node':
        this.secrets.rename(this.nodes[record[1]]?.id ?? record[2], record[2])
        this.nodes[record[1]] = {
          id: record[2],
          type: record[3],
          namespace: record[4] ?? undefined,
          isInLoop: record[5],
        }
        break
      case 'firstVisit':
        this.visited.add(record[1])
        commits.noteFirstVisit(this.node(record[1]))
        break
      case 'reads':
        commits.noteReads(this.node(record[1]), record[2])
        break
      case 'mapped':
        this.mapped.push([record[1], record[2]])
        break
      case 'graph':
        this.graph = record[1]
        break
      default:
        this.heap.apply(record satisfies Op)
    }
  }

  private frame(id: BranchId): Frame {
    const frame = this.frames[id]
    if (!frame) throw new RangeError(`branch ${id} is missing`)
    return frame
  }

  private addCalls({ stepId, node }: Frame, { call, spoiled = [] }: LocalChange): void {
    if (call) this.calls.set(call.id, { ...call, stepId, node })
    for (const id of spoiled) delete this.calls.get(id)?.result
  }

  private traceLocal({ own, inherited }: Frame, key: string, id: number): void {
    const { heap } = this
    const part = own?.get(key)
    const read = (): unknown =>
      part === undefined ? getOwn(heap.live(inherited) as AnyRecord, key) : heap.live(part)
    if (isSecretName(key)) this.commits.noteSecret(key, read())
    this.listener.localValue?.(id, part !== undefined, read)
  }

  private addResult(
    id: BranchId,
    item: number | null,
    result: StoredResult,
    fields: OpenVisit['extras']['fields'],
  ): void {
    const frame = this.frame(id)
    const visit = openVisitOf(frame)
    if (fields !== undefined) visit.extras.fields = fields
    if (item === null) {
      visit.exec = result
      this.listener.result?.(frame, 'exec', result)
      return
    }
    visit.items ??= new Map()
    visit.items.set(item, result)
  }

  private endVisit(id: BranchId): Frame {
    const frame = this.frame(id)
    if (!frame.visit) this.listener.stepBegan?.(frame)
    frame.steps++
    frame.visit = undefined
    if (!this.node(frame.node).isInLoop) return frame
    const counts = frame.ownsCounts && frame.counts ? frame.counts : new Map(frame.counts)
    frame.counts = counts.set(frame.node, (counts.get(frame.node) ?? 0) + 1)
    frame.ownsCounts = true
    return frame
  }

  private fork(parent: Frame, children: Child[], hasJoin: boolean): void {
    let branchCount = 0
    parent.state = hasJoin ? 'joining' : 'forked'
    parent.ownsCounts = false
    parent.children = children.map((child) => {
      const isExit = Array.isArray(child)
      const key = isExit ? parent.key : deriveKey(parent.key, parent.steps, branchCount++)
      const frame = new Frame(this.frames.length, key, isExit ? parent.node : child)
      frame.counts = parent.counts
      frame.hasPassedJoin = parent.hasPassedJoin && !hasJoin
      if (isExit) Object.assign(frame, { state: 'exit', exit: { action: child[0], hasLocal: child[1] } })
      this.frames.push(frame)
      return frame
    })
  }

  private beginPass(owner: Frame, index: number, entry: NodeIndex, isMain: boolean): void {
    const frame = new Frame(
      this.frames.length,
      isMain ? MAIN_BRANCH : passKey(owner.key, owner.steps + 1, index),
      entry,
    )
    const visit = openVisitOf(owner)
    this.frames.push(frame)
    visit.passes ??= new Map()
    visit.passes.set(index, frame)
  }
}

function openVisitOf({ id, visit }: Frame): OpenVisit {
  if (!visit) throw new RangeError(`branch ${id} is in no visit`)
  return visit
}

function changeLocal(frame: Frame, { inherited, set = [], deleted = [], origins, batch }: LocalChange): void {
  if (batch) advanceBatch(openVisitOf(frame), batch)
  if (inherited !== undefined) frame.inherited = inherited
  if (origins) frame.origins = origins
  for (const key of deleted) frame.own?.delete(key)
  for (const [key, part] of set) {
    frame.own ??= new Map()
    frame.own.set(key, part)
  }
}

function advanceBatch(visit: OpenVisit, progress: BatchProgress): void {
  visit.taken ??= { items: [], cursor: 0, isAll: false }
  const { taken } = visit
  if (progress[0] === 'all') taken.isAll = true
  else if (progress[0] === 'cursor') taken.cursor = progress[1]
  else {
    taken.items[progress[1]] = progress[2]
    taken.cursor++
  }
}
