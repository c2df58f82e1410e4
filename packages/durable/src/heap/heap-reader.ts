import { decodeValue, isObject } from '@packflow/base'
import { type Json, kindOf } from '@packflow/base/internal'
import { type HeapKind, HOLE, type Op, type Part } from './format'
import { HeapIndex, type StoredObject } from './heap-index'
import { applyLocks } from './locks'
import { emptyContainer, fillContainer } from './parts'
import type { SecretMask } from './secret-mask'

/** A stored object or text. Its parts are primitives, masked strings and other cells. */
class Cell {
  /** Undefined if other objects refer to it, but no op has defined it yet. */
  kind: HeapKind | 't' | undefined = undefined
  /** For a text: its base, the length taken from that, and its tail. */
  parts: unknown[] = []
  live: unknown = undefined
  /** The live values that `live` was last made from. */
  filled: unknown[] | undefined = undefined
  pass = 0

  constructor(readonly id: number) {}
}

/** Plays ops, and builds live values only for those that are asked for. */
export class HeapReader {
  /** What a writer needs in order to go on from the values that were built. */
  readonly index = new HeapIndex()
  /** The instances of registered classes that it has built, by the id of each. */
  readonly instances = new Map<number, object>()
  private readonly cells: Cell[] = []
  /** The locks that live objects have not been given yet. */
  private readonly locks = new Map<Cell, number>()
  /** Set once the last op has been played. */
  private isFinished = false
  /** The cells with locks that the current call has built. */
  private unlocked: Cell[] = []
  private pass = 1

  constructor(private readonly secrets: SecretMask) {}

  apply(op: Op): void {
    const [id, kind, baseId] = op
    const cell = this.cell(id)
    const base = baseId === 0 ? undefined : this.cell(baseId)
    if (base && base.kind !== kind) throw new RangeError(`object ${id} is based on one that is missing`)
    this.pass++
    cell.kind = kind
    cell.parts = kind === 't' ? [base, op[3], op[4]] : this.edited(cell, op, base)
  }

  /**
   * Call this after the last op. From then on, objects are frozen or sealed as their originals were. Before
   * then they cannot be, since a later op may have to fill them again.
   */
  finish(): void {
    this.isFinished = true
    this.unlocked = [...this.locks.keys()].filter(({ live }) => live !== undefined)
    const unfilled: Cell[] = []
    for (const cell of this.unlocked.slice()) this.liveOf(cell, unfilled)
    this.fill(unfilled)
  }

  /** The value of a part as it is now. An object keeps its identity from call to call, and is updated. */
  live(part: Part): unknown {
    const unfilled: Cell[] = []
    const value = this.liveOf(this.decode(part), unfilled)
    this.fill(unfilled)
    return value
  }

  private fill(unfilled: Cell[]): void {
    for (let cell = unfilled.pop(); cell; cell = unfilled.pop()) {
      const { id, kind, live, filled } = cell
      const parts = cell.parts.map((inner) => this.liveOf(inner, unfilled))
      if (filled?.length === parts.length && parts.every((inner, at) => Object.is(inner, filled[at])))
        continue
      cell.filled = parts
      fillContainer(live as object, parts)
      this.index.objects.set(live as object, { id, kind: kind as HeapKind, parts, pass: 0 })
    }
    if (this.unlocked.length > 0) this.lock(new Set(this.unlocked.splice(0)))
  }

  private lock(cells: ReadonlySet<Cell>): void {
    const locks = Array.from(cells, (cell) => [cell.live as object, this.locks.get(cell) as number] as const)
    for (const [live, lock] of locks) (this.index.objects.get(live) as StoredObject).lock = lock
    for (const cell of cells) this.locks.delete(cell)
    applyLocks(locks)
  }

  private cell(id: number): Cell {
    if (!Number.isInteger(id) || id < 1) throw new RangeError(`${id} is not the id of an object`)
    if (id >= this.index.nextId) this.index.nextId = id + 1
    this.cells[id] ??= new Cell(id)
    return this.cells[id]
  }

  private decode(part: Part): unknown {
    if (!isObject(part)) return part
    if (!Array.isArray(part)) return decodeValue(part)
    if (part.length === 0) return undefined
    return part[0] === 'hole' ? HOLE : this.cell(part[0] as number)
  }

  private edited(cell: Cell, op: Op, base: Cell | undefined): unknown[] {
    const old = base?.parts ?? []
    let parts: unknown[] = []
    let from = 0
    for (let at = 3; at < op.length; at++) {
      const edit = op[at] as Json
      if (!Array.isArray(edit) || edit.length < 2) {
        parts.push(this.decode(edit))
        continue
      }
      const [name, count, firstId] = edit as [string, number, number]
      if (from + count > old.length) throw new RangeError(`object ${op[0]} is changed past its end`)
      if (name === 'keep' && at === 3 && base === cell && count === old.length) {
        // The op only appends, so it can add to the old list in place.
        parts = old
      } else if (name === 'keep') {
        for (let taken = from; taken < from + count; taken++) parts.push(old[taken])
      } else if (name === 'copy') {
        const ids = { next: firstId }
        for (let taken = from; taken < from + count; taken++) parts.push(this.copy(old[taken], ids))
      } else if (name === 'lock') this.locks.set(cell, edit[2] as number)
      from += count
    }
    return parts
  }

  private copy(part: unknown, ids: { next: number }): unknown {
    if (!(part instanceof Cell) || part.kind === 't') return part
    const copy = this.cell(ids.next++)
    copy.kind = part.kind
    copy.parts = part.parts.map((inner) => this.copy(inner, ids))
    return copy
  }

  private liveOf(part: unknown, unfilled: Cell[]): unknown {
    if (typeof part === 'string') return this.secrets.unmask(part)
    if (!(part instanceof Cell)) return part
    const { id, kind } = part
    if (kind === undefined) throw new RangeError(`object ${id} is missing`)
    if (kind === 't') return this.liveText(part)
    if (part.pass === this.pass) return part.live
    part.pass = this.pass
    if (this.isFinished && this.locks.has(part)) this.unlocked.push(part)
    if (kind !== 'l') {
      part.live ??= emptyContainer(kind)
      unfilled.push(part)
      return part.live
    }
    const text = this.liveOf(part.parts[0], unfilled) as string
    if (part.filled?.[0] === text) return part.live
    part.filled = [text]
    part.live = decodeValue(JSON.parse(text))
    if (kindOf(part.live as object) === 'registered') this.instances.set(id, part.live as object)
    this.index.objects.set(part.live as object, { id, kind, parts: part.filled, pass: 0 })
    return part.live
  }

  private liveText(cell: Cell): string {
    if (cell.live !== undefined) return cell.live as string
    const pieces: string[] = []
    let wanted = Infinity
    for (let link: Cell | undefined = cell; link; ) {
      const [base, length, tail] = link.parts as [Cell | undefined, number, string]
      if (wanted > length) pieces.push(wanted - length < tail.length ? tail.slice(0, wanted - length) : tail)
      wanted = Math.min(wanted, length)
      if (base && base.id >= link.id) throw new RangeError(`text ${link.id} is based on a later one`)
      link = base
    }
    const masked = pieces.reduceRight((text, piece) => text + piece)
    // The whole text is kept, so that a later text which extends this one need not walk the chain again.
    cell.parts = [undefined, 0, masked]
    cell.live = this.secrets.unmask(masked)
    this.index.addText(cell.live as string, { id: cell.id, masked })
    return cell.live as string
  }
}
