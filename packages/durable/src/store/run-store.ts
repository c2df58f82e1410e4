export const RUN_STATUSES = ['running', 'paused', 'completed', 'failed', 'cancelled'] as const

/** A `running` run that no process holds is waiting to be resumed or recovered. */
export type RunStatus = (typeof RUN_STATUSES)[number]

/** One write to a run's journal. Both texts are opaque to a store, and hold no line break or NUL. */
export interface JournalEntry {
  state: string
  events: string
}

export interface NewRun {
  runId: string
  flowName: string
  status: RunStatus
  /** Opaque to a store. */
  detail: string
}

export interface RunRecord extends NewRun {
  /** Counts updates. An append leaves it as it is. */
  revision: number
  /** Who took the lease last, unless they gave it back. It may have expired. */
  owner: string | undefined
  /** By the store's own clock. 0 when there is no lease, or it has expired. */
  leaseLeftMs: number
  /** Milliseconds since the Unix epoch. */
  createdAt: number
  updatedAt: number
}

/** What is left out stays as it is. */
export interface RunChange {
  status?: RunStatus | undefined
  detail?: string | undefined
  /** Takes or renews the lease, or with null ends it. */
  lease?: { owner: string; durationMs: number } | null | undefined
  /** Appended in the same transaction. */
  entry?: JournalEntry | undefined
  /** When `listDue` is to find the run if it is paused, or null for never. Given only to a store that has `listDue`. */
  wakeAt?: number | null | undefined
}

export interface RunFilter {
  status?: RunStatus
  flowName?: string
  limit?: number
  offset?: number
  /**
   * Milliseconds since the Unix epoch. `…Since` includes its time, and `…Before` does not. The runner checks
   * these four itself, so a store may ignore them. They are given only to a store that has `listDue`.
   */
  createdSince?: number
  createdBefore?: number
  updatedSince?: number
  updatedBefore?: number
  /** Only the runs whose ids start with it. As with the times, a store may ignore it. */
  runIdPrefix?: string
}

/** A run that needs a process, now or at `wakeAt`. */
export interface DueRun extends Pick<RunRecord, 'runId' | 'flowName'> {
  /** Set if it is paused. */
  wakeAt: number | undefined
}

/** Enough of a run to tell whether it has changed. */
export interface RunMark extends Pick<RunRecord, 'runId' | 'revision'> {
  entryCount: number
}

/**
 * Where runs are kept. A store has no logic of its own: each method is atomic, and any number of
 * processes may call them at once. Check one with `runStoreChecks` from `@packflow/durable/testing`.
 */
export interface RunStore {
  /** Returns false, and changes nothing, if the id is taken. */
  create(run: NewRun, entries: readonly JournalEntry[]): Promise<boolean>
  get(runId: string): Promise<RunRecord | undefined>
  /** The latest created first. */
  list(filter: RunFilter): Promise<RunRecord[]>
  /** Applies the change only if the run is still at `revision`, and returns whether it did. */
  update(runId: string, revision: number, change: RunChange): Promise<boolean>
  /** Appends only if `owner` is still the run's owner, and returns whether it did. */
  append(runId: string, owner: string, entry: JournalEntry): Promise<boolean>
  /** The entries from index `from` on, in order. Without `events`, a store may leave those empty. */
  read(runId: string, options: { from: number; events: boolean }): Promise<JournalEntry[]>
  /** Removes the run with its journal, and returns whether there was one. */
  delete(runId: string): Promise<boolean>
  close(): Promise<void>
  /**
   * The `running` runs that have no live lease, oldest first, and then the `paused` runs whose `wakeAt` is at
   * most `until`, earliest first. Without it, each look for work lists every running and paused run.
   */
  listDue?(options: { until: number; limit: number; offset: number }): Promise<DueRun[]>
  /** The marks of those runs that exist, in any order. Without it, each run under way is polled by itself. */
  peek?(runIds: readonly string[]): Promise<RunMark[]>
}
