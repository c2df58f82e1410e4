import { AbortError } from '@packflow/core'
import {
  type Change,
  changeRun,
  type LoadedRun,
  loadRun,
  RunConflictError,
  type RunDetail,
} from '../runner/run-detail'
import type { JournalEntry, RunStore } from '../store/run-store'
import { watchRun } from '../store/watch-run'

/** A session's right to write to its run. Once another process has the run, every write except `release` fails. */
export class Lease {
  /** How many entries have been appended under it. */
  appendCount = 0
  private readonly runId: string
  private readonly owner: string
  private renewedAt = performance.now()
  /** The run's revision when this session last read or changed it. */
  private revision: number
  private format: number

  constructor(
    private readonly store: RunStore,
    { record, detail }: LoadedRun,
    private readonly durationMs: number,
    private readonly onWrite: () => void,
  ) {
    this.runId = record.runId
    this.owner = record.owner as string
    this.revision = record.revision
    this.format = detail.format
  }

  get renewInMs(): number {
    return this.renewedAt + this.durationMs / 4 - performance.now()
  }

  /** Calls `listener` when another process may have changed the run, until the function that this returns is called. */
  watch(listener: () => void): () => void {
    return watchRun(this.store, this.runId, (mark) => {
      if (!mark || mark.revision > this.revision) listener()
    })
  }

  /** Renews it in one call. Returns false, having done nothing, if the run has changed and `sync` is needed. */
  async renew(): Promise<boolean> {
    const { owner, durationMs, revision } = this
    const now = performance.now()
    if (!(await this.store.update(this.runId, revision, { lease: { owner, durationMs } }))) return false
    this.revision = revision + 1
    this.renewedAt = now
    return true
  }

  /** The run is first marked with the entry's `format`, so that a release which cannot read it leaves the run alone. */
  async append(entry: JournalEntry, format: number): Promise<void> {
    if (format > this.format) {
      await changeRun(this.store, this.runId, (current) => {
        this.assertOwner(current)
        return { detail: { ...current.detail, format } }
      })
      this.format = format
    }
    if (await this.store.append(this.runId, this.owner, entry)) {
      this.appendCount++
      return this.onWrite()
    }
    this.assertOwner(await loadRun(this.store, this.runId))
    throw leaseLostError(this.runId)
  }

  /** Stores the detail that `update` returns, and renews the lease if that is due. Returns the stored detail. */
  async sync(update: (detail: RunDetail) => RunDetail): Promise<RunDetail> {
    const { owner, durationMs } = this
    const now = performance.now()
    let isChanged = false
    const { record, detail } = await changeRun(this.store, this.runId, (current) => {
      this.assertOwner(current)
      const next = update(current.detail)
      isChanged = this.renewInMs <= 0 || JSON.stringify(next) !== current.record.detail
      return isChanged ? { detail: next, lease: { owner, durationMs } } : undefined
    })
    this.revision = record.revision
    if (isChanged) {
      this.renewedAt = now
      this.onWrite()
    }
    return detail
  }

  /** Makes the session's last write, which also ends the lease. */
  async end(decide: (detail: RunDetail) => Change): Promise<LoadedRun> {
    const run = await changeRun(this.store, this.runId, (current) => {
      this.assertOwner(current)
      return { ...decide(current.detail), lease: null }
    })
    this.onWrite()
    return run
  }

  /**
   * Ends the lease if this session still has it, and returns the run. If the store fails, it returns undefined, and
   * the lease expires.
   */
  release(): Promise<LoadedRun | undefined> {
    const free = ({ record }: LoadedRun): Change | undefined =>
      record.owner === this.owner ? { lease: null } : undefined
    return changeRun(this.store, this.runId, free).catch(() => undefined)
  }

  private assertOwner({ record: { owner, status } }: LoadedRun): void {
    if (owner !== this.owner) throw status === 'cancelled' ? cancelledError() : leaseLostError(this.runId)
  }
}

export function cancelledError(): AbortError {
  return new AbortError('The run was cancelled.', undefined)
}

function leaseLostError(runId: string): RunConflictError {
  const problem =
    'was taken over by another process after its lease ran out here. If steps block the event loop, raise leaseMs.'
  return new RunConflictError('LEASE_LOST', runId, problem)
}
