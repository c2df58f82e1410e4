import type { Actor, Author } from '@packflow/backpack/internal'
import { type DrivenVisit, startTimer } from '@packflow/core/internal'
import { encodeEvents, type LoggedEvent } from '../journal/event-log'
import type { JournalRecord } from '../journal/format'
import type { JournalWriter } from '../journal/journal-writer'
import type { JournalEntry } from '../store/run-store'

/** How long events wait for a write of state, before they are written alone. */
const EVENT_DELAY_MS = 100
/** How long a write is held before the finished results in it are written early. */
const EARLY_DELAY_MS = 10
/**
 * How long other branches wait for a held write. The open phase may be waiting for them, so there must be a limit.
 */
const MAX_HOLD_MS = 1000
/** How often the writing yields to timers. The lease is renewed from one, and a synchronous store never yields. */
const MAX_BUSY_MS = 20

const yieldToTimers = globalThis.setImmediate ?? globalThis.setTimeout

/** A finished exec or item whose record is not stored yet. */
export interface UnsavedResult {
  /** The write that holds the record of its `prep`. */
  prepWrite: number
  toEarlyRecord(): JournalRecord
}

/**
 * The state of the records that are not written yet. The states follow each other in this order. A write leads back
 * to `idle` from any state but `closed`.
 */
type CommitterState =
  /** Nothing waits for them. */
  | 'idle'
  /** They are written next. */
  | 'due'
  /** They cannot be written, because a phase that has changed something is still open. */
  | 'held'
  /** Held for `EARLY_DELAY_MS`: the finished results among them are written ahead. */
  | 'writing-ahead'
  /** Held for `MAX_HOLD_MS`: other branches no longer wait for them. */
  | 'overdue'
  /** No more writes start. Any state can lead here. */
  | 'closed'

/**
 * Cuts the journal into entries and writes them, one at a time. An entry must not end inside a phase
 * that has changed something: after a crash that phase runs again, and would apply it twice.
 */
export class Committer {
  /** The number of the write that records added now will go into. */
  nextWrite = 0
  private events: LoggedEvent[] = []
  private results: UnsavedResult[] = []
  /**
   * The visits that are in `prep` or `post`. One is dirty if the unwritten records may hold a part of what it did.
   */
  private readonly clean = new Set<DrivenVisit>()
  private readonly dirty = new Set<DrivenVisit>()
  /** Visits in an `exec` that can write to memory and has not yet, by their actors. */
  private readonly execs = new Map<Author, DrivenVisit>()
  private waiting: (() => void)[] = []
  private writing: Promise<void> | undefined
  private state: CommitterState = 'idle'
  private cancelEventTimer: (() => void) | undefined
  private cancelHoldTimer: (() => void) | undefined
  private lastYield = performance.now()

  constructor(
    private readonly journal: JournalWriter,
    private readonly append: (entry: JournalEntry) => Promise<void>,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  get hasOpenPhase(): boolean {
    return this.clean.size + this.dirty.size > 0
  }

  /** Whether a phase that has changed something is still open. */
  get hasChangingPhase(): boolean {
    return this.dirty.size > 0
  }

  private get isWanted(): boolean {
    return this.state !== 'idle' && this.state !== 'closed'
  }

  openPhase(visit: DrivenVisit): void {
    this.clean.add(visit)
  }

  /** Like `openPhase`. An `exec` may stay open for a long time, so only its own writes make it dirty. */
  openExec(visit: DrivenVisit): void {
    this.execs.set(visit.actor, visit)
  }

  closePhase(visit: DrivenVisit): void {
    this.execs.delete(visit.actor)
    this.clean.delete(visit)
    if (this.dirty.delete(visit) && this.dirty.size === 0 && this.isWanted) this.startWriting()
  }

  /**
   * Closes the phases that a failure cut short inside `flow`. The failure has been handled, so their changes are
   * kept.
   */
  closePhasesWithin(flow: DrivenVisit): void {
    for (const visit of [...this.clean, ...this.dirty]) {
      let outer = visit.outer
      while (outer && outer !== flow) outer = outer.outer
      if (outer) this.closePhase(visit)
    }
  }

  /**
   * Marks the phases that may have made this commit. A change in place can be credited to the wrong visit, so every
   * visit that holds the key is marked.
   */
  noteCommit(key: string, author: Author): void {
    for (
      let writer = author as Actor | undefined;
      writer && this.execs.size > 0;
      writer = writer.run?.outer
    ) {
      const visit = this.execs.get(writer)
      if (visit) this.dirty.add(visit)
    }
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
    if (this.state === 'closed') return
    this.cancelEventTimer ??= startTimer(() => {
      this.cancelEventTimer = undefined
      if (this.events.length > 0) this.startWriting()
    }, EVENT_DELAY_MS)
  }

  /**
   * Returns a promise that resolves once all records so far are stored, or the visit stops. With nothing to wait
   * for, it returns undefined.
   */
  commit(visit: DrivenVisit): Promise<void> | undefined {
    if (this.state === 'overdue') this.warnOfDelay()
    if (this.state === 'overdue' || visit.stop || (this.journal.records.length === 0 && !this.writing))
      return undefined
    this.startWriting()
    return new Promise((resolve) => {
      const adoption = visit.adopt({ abort: () => resolve() })
      this.waiting.push(() => {
        adoption.remove()
        resolve()
      })
    })
  }

  /** Starts no more writes. */
  halt(): void {
    this.enter('closed')
    this.cancelEventTimer?.()
  }

  /**
   * Stops writing, and returns what is left for the last entry. If a phase was cut short, or `isBroken` is set, the
   * unwritten state is dropped. The run then resumes from the entry before.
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

  private enter(state: CommitterState): void {
    this.state = state
    this.cancelHoldTimer?.()
    switch (state) {
      case 'held':
        this.cancelHoldTimer = startTimer(() => this.enter('writing-ahead'), EARLY_DELAY_MS)
        break
      case 'writing-ahead':
        this.cancelHoldTimer = startTimer(() => this.enter('overdue'), MAX_HOLD_MS - EARLY_DELAY_MS)
        this.startWriting()
        break
      case 'overdue':
        if (this.waiting.length > 0) this.warnOfDelay()
        for (const wake of this.waiting.splice(0)) wake()
    }
  }

  private warnOfDelay(): void {
    const [visit] = this.dirty
    visit?.warn(
      'SAVING_DELAYED',
      'has changed memory in a phase that is still running, so other work goes on unsaved, and a crash would repeat it. Do slow work in exec, and change memory after it.',
    )
  }

  private startWriting(): void {
    if (this.state === 'idle') this.enter('due')
    // The write starts a microtask later, so that branches which move together share it.
    this.writing ??= Promise.resolve().then(() => this.write())
  }

  private async write(): Promise<void> {
    try {
      while (this.isWanted) {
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
    this.enter('idle')
    journal.records = []
    this.events = []
    this.results = []
    this.waiting = []
    this.nextWrite++
    if (records.length + events.length > 0)
      await this.append({ state: JSON.stringify(records), events: encodeEvents(events, true, records) })
    if (performance.now() - this.lastYield > MAX_BUSY_MS) {
      await new Promise((resolve) => yieldToTimers(resolve))
      this.lastYield = performance.now()
    }
    for (const wake of waiting) wake()
  }

  /**
   * Writes finished results early, if it is time to. Returns whether it wrote any, since the hold may have ended
   * meanwhile.
   */
  private async hold(): Promise<boolean> {
    if (this.state === 'due') this.enter('held')
    const records = this.state === 'held' ? [] : this.takeEarlyRecords()
    if (records.length > 0) await this.append({ state: JSON.stringify(records), events: '' })
    return records.length > 0
  }

  private takeEarlyRecords(): JournalRecord[] {
    return this.results
      .splice(0)
      .filter(({ prepWrite }) => prepWrite < this.nextWrite)
      .map((result) => result.toEarlyRecord())
  }
}
