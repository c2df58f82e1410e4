import { isEqual, isObject, PackflowError } from '@packflow/base'
import { kindOf } from '@packflow/base/internal'
import type { DrivenVisit, PlanNode } from '@packflow/core/internal'
import type { BatchProgress } from '../journal/format'
import type { JournalWriter } from '../journal/journal-writer'
import type { Committer } from './committer'
import type { Restorer } from './restorer'
import type { TrackedBranch } from './tracked-branch'
import { assignFields, changedFields } from './visit-fields'

type Collection = unknown[] | Set<unknown> | Map<unknown, unknown>
type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>

/** A batch that is under way. */
interface Batch {
  readonly visit: DrivenVisit
  readonly items: unknown[]
  /**
   * For each item, the write that records it. Until that is stored, a resume might take another item in its place.
   */
  readonly writes: number[]
}

/** A batch's place in a Set or Map, which moves when elements before it are deleted. */
interface Cursor {
  readonly collection: Set<unknown> | Map<unknown, unknown>
  iterator: Iterator<unknown>
  place: number
  /** Changes whenever a step may have changed the collection. */
  stamp: number
}

export function isBatch({ batch, definition }: PlanNode): boolean {
  return batch !== undefined || definition.kind.endsWith('batch')
}

/** Whether the items can be iterated only once, and so cannot be stored. */
export function isGenerator(items: unknown): boolean {
  if (!isObject(items) || kindOf(items) === 'array') return false
  return (
    Symbol.asyncIterator in items ||
    (Symbol.iterator in items && ['opaque', 'object'].includes(kindOf(items)))
  )
}

/**
 * Takes a batch's items one at a time, as a plain run does, and records each. So a collection may change under
 * its batch, and a resume still goes on with the item that would have come next.
 */
export class Batches {
  private readonly batches = new WeakMap<DrivenVisit, Batch>()
  private readonly cursors = new Map<DrivenVisit, Cursor>()

  constructor(
    private readonly journal: JournalWriter,
    private readonly committer: Committer,
    private readonly restorer: Restorer,
    private readonly onUnstorable: (error: unknown) => void,
  ) {}

  /** What the engine iterates in place of `items`. */
  follow(visit: DrivenVisit, items: unknown): unknown {
    const batch: Batch = { visit, items: [], writes: [] }
    this.batches.set(visit, batch)
    const { taken, extras } = this.trackedOf(visit).resumed ?? {}
    const earlier = this.storedItems(visit)
    if (taken?.isAll) return this.again(batch, earlier)
    if (extras?.isGenerator) return this.restart(batch, earlier, () => visit.runPrep())
    if (isObject(items) && ['array', 'set', 'map'].includes(kindOf(items)))
      return this.fromCollection(batch, earlier, items as Collection, taken?.cursor ?? 0)
    const source = Object(items)
    // The engine says what is wrong with anything else.
    if (!(Symbol.iterator in source || Symbol.asyncIterator in source)) return items
    if (earlier.length > 0) return this.restart(batch, earlier, () => items)
    return Symbol.asyncIterator in source
      ? this.fromAsync(batch, iteratorOf(source))
      : this.fromSync(batch, source[Symbol.iterator]())
  }

  /** All the items of a batch that has ended. */
  itemsOf(visit: DrivenVisit): unknown[] {
    return this.batches.get(visit)?.items ?? this.storedItems(visit)
  }

  /** The write that must be stored before this item's result can be. */
  writeOf(visit: DrivenVisit, index: number): number {
    return this.batches.get(visit)?.writes[index] ?? -1
  }

  /** Records where each batch over a Set or Map stands, if a step may have changed that. */
  noteChanges(): void {
    for (const [visit, cursor] of this.cursors) {
      const { collection, iterator } = cursor
      const stamp = this.stampOf(visit, collection)
      if (stamp === cursor.stamp) continue
      // An iterator does not tell its place. So the rest of it is counted, and a new iterator replaces it.
      let place = collection.size
      while (!iterator.next().done) place--
      if (place !== cursor.place) this.record(visit, ['cursor', place])
      Object.assign(cursor, { stamp, place, iterator: iteratorAt(collection, place) })
    }
  }

  private *again(batch: Batch, items: readonly unknown[]): Generator<unknown> {
    for (const item of items) {
      batch.items.push(item)
      yield item
    }
  }

  private *fromCollection(
    batch: Batch,
    earlier: unknown[],
    collection: Collection,
    place: number,
  ): Generator<unknown> {
    const { visit } = batch
    const cursor = {
      collection,
      iterator: iteratorAt(collection, place),
      place,
      stamp: this.stampOf(visit, collection),
    }
    // While an array stays as `prep` returned it, its items are already stored with that result.
    let planned = Array.isArray(collection) && earlier.length === 0 ? collection.slice() : undefined
    if (!Array.isArray(collection)) this.cursors.set(visit, cursor as Cursor)
    try {
      yield* this.again(batch, earlier)
      for (let next = cursor.iterator.next(); !next.done; next = cursor.iterator.next()) {
        if (
          !planned ||
          planned.length !== (collection as unknown[]).length ||
          !Object.is(planned[cursor.place], next.value)
        )
          planned = undefined
        cursor.place++
        yield this.take(batch, next, planned !== undefined)
      }
      this.record(visit, ['all'])
    } finally {
      this.cursors.delete(visit)
    }
  }

  private *fromSync(batch: Batch, iterator: Iterator<unknown>): Generator<unknown> {
    try {
      for (let next = iterator.next(); !next.done; next = iterator.next()) yield this.take(batch, next)
      this.recordEnd(batch.visit)
    } finally {
      iterator.return?.()
    }
  }

  private async *fromAsync(batch: Batch, iterator: AnyIterator): AsyncGenerator<unknown> {
    const { visit } = batch
    try {
      for (;;) {
        // What the generator writes to memory must be stored together with the item that it then gives.
        this.committer.openExec(visit)
        const next = await iterator.next()
        if (next.done) this.recordEnd(visit)
        else this.take(batch, next)
        this.committer.closePhase(visit)
        if (next.done) return
        yield next.value
      }
    } finally {
      await iterator.return?.()
    }
  }

  /**
   * Starts the items again, and skips those that an earlier process took. Assignments to memory are dropped
   * meanwhile. The run fails if other items come, or if the generator changes memory in place.
   */
  private async *restart(batch: Batch, earlier: unknown[], start: () => unknown): AsyncGenerator<unknown> {
    const { visit } = batch
    const { actor } = visit
    const stored = changedFields(visit) ?? {}
    const writeCount = actor.writes.size
    const repeated: unknown[] = []
    let iterator: AnyIterator
    actor.isRehearsing = true
    try {
      iterator = iteratorOf(Object(await start()))
      for (const item of earlier) {
        const next = await iterator.next()
        if (next.done || !isEqual(next.value, item))
          throw this.refuse(visit, `did not give the same item ${repeated.length}`)
        repeated.push(next.value)
      }
    } finally {
      actor.isRehearsing = false
    }
    actor.endPhase()
    if (actor.writes.size > writeCount) throw this.refuse(visit, 'changed memory again')
    this.warnOfChangedReads(visit)
    // The generator still uses the objects that it has just put in fields, so the stored ones must not replace
    // them.
    for (const [name, value] of Object.entries(changedFields(visit) ?? {})) {
      if (!isObject(value) || !Object.hasOwn(stored, name)) continue
      if (!isEqual(value, stored[name])) throw this.refuse(visit, `did not come to the same "${name}"`)
      delete stored[name]
    }
    assignFields(visit, stored)
    yield* this.again(batch, repeated)
    yield* this.fromAsync(batch, iterator)
  }

  /** The items so far were the same, but a generator that has read newer values may go on to give other ones. */
  private warnOfChangedReads(visit: DrivenVisit): void {
    const { resumed } = this.trackedOf(visit)
    const changed = resumed && this.restorer.keysChangedSince(resumed, visit.plan.id)
    const key = visit.actor.reads.items.find((read) => changed?.has(read))
    if (key === undefined) return
    visit.warn(
      'NOT_RESUMABLE',
      `has started its generator again, which read "${key}". That has changed since the batch began, so the remaining items may differ. Return an array from prep instead.`,
    )
  }

  private refuse({ plan }: DrivenVisit, problem: string): Error {
    const message =
      `The batch "${plan.id}" cannot go on: when its generator was started again, it ${problem}. ` +
      'Return an array from prep instead, which may grow while the batch runs, and fork the run from before this step.'
    const error = new PackflowError('GENERATOR_NOT_REPEATABLE', message)
    this.onUnstorable(error)
    return error
  }

  private take(
    { visit, items, writes }: Batch,
    { value }: IteratorResult<unknown>,
    isPlanned = false,
  ): unknown {
    const index = items.push(value) - 1
    if (!isPlanned) writes[index] = this.committer.nextWrite
    try {
      this.record(visit, [
        'item',
        index,
        this.journal.heap.writeFrozen(value, undefined, `${visit.plan.id} item ${index}`),
      ])
    } catch (error) {
      this.onUnstorable(error)
    }
    return value
  }

  /**
   * A resume does not restart a generator that has ended. So whatever the generator changed in place must be stored
   * now.
   */
  private recordEnd(visit: DrivenVisit): void {
    visit.actor.endPhase()
    this.record(visit, ['all'])
  }

  private record(visit: DrivenVisit, batch: BatchProgress): void {
    this.journal.add(['l', this.trackedOf(visit).id, { batch }])
  }

  private storedItems(visit: DrivenVisit): unknown[] {
    return this.trackedOf(visit).resumed?.taken?.items.map((part) => this.restorer.value(part)) ?? []
  }

  private stampOf({ actor }: DrivenVisit, collection: object): number {
    return actor.ledger.shadows.lastTaken(collection) + this.journal.heap.lastWalked(collection)
  }

  private trackedOf({ branch }: DrivenVisit): TrackedBranch {
    return this.restorer.tracked.get(branch) as TrackedBranch
  }
}

function iteratorOf(source: Partial<AsyncIterable<unknown>> & Iterable<unknown>): AnyIterator {
  return source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]()
}

function iteratorAt(collection: Collection, place: number): Iterator<unknown> {
  // An array's own iterator would end for good if the array is shorter than `place` just now.
  if (Array.isArray(collection)) return elementsFrom(collection, place)
  const iterator = collection[Symbol.iterator]()
  for (let passed = 0; passed < place; passed++) iterator.next()
  return iterator
}

function* elementsFrom(array: readonly unknown[], start: number): Generator<unknown> {
  for (let index = start; index < array.length; index++) yield array[index]
}
