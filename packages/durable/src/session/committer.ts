import type { Actor, Author } from '@packflow/backpack/internal'
import { type DrivenVisit, startTimer } from '@packflow/core/internal'
import { encodeEvents, type LoggedEvent } from '../journal/event-log'
import type { JournalRecord } from '../journal/format'
import type { JournalWriter } from '../journal/journal-writer'
import type { JournalEntry } from '../store/run-store'

/** How long events may wait for a write of state to travel with. */
const EVENT_DELAY_MS = 100
/** How long a held-up write waits before the results in it are written ahead. */
const EARLY_DELAY_MS = 10
/** How long it may hold up other branches, whose progress the open phase may itself be waiting for. */
const MAX_HOLD_MS = 1000
/** A synchronous store never yields, and the lease is renewed from a timer. */
const MAX_BUSY_MS = 20

const yieldToTimers = globalThis.setImmediate ?? globalThis.setTimeout

/** A finished exec or item whose record is not stored yet. */
export interface UnsavedResult {
  /** The write that holds the record of its `prep`. */
  prepWrite: number
  toEarlyRecord(): JournalRecord
}

/**
 * Cuts the journal into entries and writes them, one at a time. An entry must not end inside a `prep` or
 * `post` that has changed something: after a crash that phase runs again, and would apply it twice.
 */
export class Committer {
  /** The number of the write that records added now will go into. */
  nextWrite = 0
  private events: LoggedEvent[] = []
  private results: UnsavedResult[] = []
  /** Visits in `prep` or `post`, by whether the unwritten records may hold a part of what they did. */
  private readonly clean = new Set<DrivenVisit>()
  private readonly dirty = new Set<DrivenVisit>()
  private waiting: (() => void)[] = []
  private writing: Promise<void> | undefined
  private isWanted = false
  private isHeldLong = false
  private isOverdue = false
  private isClosed = false
  private cancelEventTimer: (() => void) | undefined
  private cancelHoldTimers: (() => void)[] = []
  private lastYield = performance.now()

  constructor(
    private readonly journal: JournalWriter,
    private readonly append: (entry: JournalEntry) => Promise<void>,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  get hasOpenPhase(): boolean {
    return this.clean.size + this.dirty.size > 0
  }

  openPhase(visit: DrivenVisit): void {
    this.clean.add(visit)
  }

  closePhase(visit: DrivenVisit): void {
    this.clean.delete(visit)
    if (this.dirty.delete(visit) && this.dirty.size === 0 && this.isWanted) this.startWriting()
  }

  /** Closes the phases that a failure cut short inside `flow`. Their changes stand, now that it is handled. */
  closePhasesWithin(flow: DrivenVisit): void {
    for (const visit of [...this.clean, ...this.dirty]) {
      let outer = visit.outer
      while (outer && outer !== flow) outer = outer.outer
      if (outer) this.closePhase(visit)
    }
  }

  /** In-place changes can be credited to the wrong one of two holders, so every holder counts as an author. */
  noteCommit(key: string, author: Author): void {
    for (const visit of this.clean) {
      const actor = visit.actor
      let writer = author as Actor | undefined
      while (writer && writer !== actor) writer = writer.run?.outer
      if (!writer && !actor.watched.has(key)) continue
      this.clean.delete(visit)
      this.dirty.add(visit)
    }
  }

  addResult(result: UnsavedResult): void {
    this.results.push(result)
  }

  addEvent(event: LoggedEvent): void {
    this.events.push(event)
    if (this.isClosed) return
    this.cancelEventTimer ??= startTimer(() => {
      this.cancelEventTimer = undefined
      if (this.events.length > 0) this.startWriting()
    }, EVENT_DELAY_MS)
  }

  /** Returns what `visit` must await for all records so far to be stored. It also ends if the visit stops. */
  commit(visit: DrivenVisit): Promise<void> | undefined {
    if (this.isOverdue || visit.stop || (this.journal.records.length === 0 && !this.writing)) return undefined
    this.startWriting()
    return new Promise((resolve) => {
      const disown = visit.adopt({ abort: () => resolve() })
      this.waiting.push(() => {
        disown()
        resolve()
      })
    })
  }

  /** Starts no more writes. */
  halt(): void {
    this.isClosed = true
    this.cancelEventTimer?.()
    this.endHold()
  }

  /**
   * Ends the writing, and returns what is left as the last entry. If a phase was cut short, or
   * `isBroken`, the state in it is dropped: the run then resumes from the entry before.
   */
  async close(
    isBroken: boolean,
  ): Promise<{ records: JournalRecord[]; events: LoggedEvent[]; hasState: boolean }> {
    this.halt()
    await this.writing
    const hasState = !isBroken && this.dirty.size === 0
    return {
      records: hasState ? this.journal.records : this.takeEarlyRecords(),
      events: this.events,
      hasState,
    }
  }

  private startWriting(): void {
    this.isWanted = true
    // A microtask later, so that the branches which move together share one write.
    this.writing ??= Promise.resolve().then(() => this.write())
  }

  private async write(): Promise<void> {
    try {
      while (this.isWanted && !this.isClosed) {
        if (this.dirty.size === 0) await this.writeEntry()
        else if (!(await this.hold())) break
      }
    } catch (error) {
      this.onFailure(error)
    }
    this.writing = undefined
  }

  private async writeEntry(): Promise<void> {
    const { journal, events, waiting } = this
    const { records } = journal
    this.endHold()
    this.isWanted = false
    this.isOverdue = false
    journal.records = []
    this.events = []
    this.results = []
    this.waiting = []
    this.nextWrite++
    if (records.length + events.length > 0)
      await this.append({ state: JSON.stringify(records), events: encodeEvents(events, true) })
    if (performance.now() - this.lastYield > MAX_BUSY_MS) {
      await new Promise((resolve) => yieldToTimers(resolve))
      this.lastYield = performance.now()
    }
    for (const wake of waiting) wake()
  }

  /** Returns whether it wrote something, in which time the hold may have ended. */
  private async hold(): Promise<boolean> {
    if (this.cancelHoldTimers.length === 0) {
      this.cancelHoldTimers = [
        startTimer(() => {
          this.isHeldLong = true
          this.startWriting()
        }, EARLY_DELAY_MS),
        startTimer(() => {
          this.isOverdue = true
          for (const wake of this.waiting.splice(0)) wake()
        }, MAX_HOLD_MS),
      ]
    }
    const records = this.isHeldLong ? this.takeEarlyRecords() : []
    if (records.length > 0) await this.append({ state: JSON.stringify(records), events: '' })
    return records.length > 0
  }

  private endHold(): void {
    for (const cancel of this.cancelHoldTimers.splice(0)) cancel()
    this.isHeldLong = false
  }

  private takeEarlyRecords(): JournalRecord[] {
    return this.results
      .splice(0)
      .filter(({ prepWrite }) => prepWrite < this.nextWrite)
      .map((result) => result.toEarlyRecord())
  }
}
