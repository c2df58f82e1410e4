import { matchesFilter } from './list-runs'
import type { DueRun, JournalEntry, RunRecord, RunStore } from './run-store'

interface KeptRun {
  record: Omit<RunRecord, 'leaseLeftMs'>
  leaseEnd: number
  wakeAt?: number | undefined
  entries: JournalEntry[]
}

function recordOf({ record, leaseEnd }: KeptRun): RunRecord {
  return { ...record, leaseLeftMs: Math.max(0, leaseEnd - Date.now()) }
}

function dueRunOf({ record: { runId, flowName, status }, wakeAt }: KeptRun): DueRun {
  return { runId, flowName, wakeAt: status === 'paused' ? wakeAt : undefined }
}

/**
 * A store that lasts as long as the process, for tests. It holds the same text as any other store.
 *
 * @example
 * ```ts
 * import { memoryStore, Runner } from '@packflow/durable'
 *
 * const runner = new Runner({ store: memoryStore() })
 * ```
 */
export function memoryStore(): RunStore {
  const runs = new Map<string, KeptRun>()
  // With these two, a look for work visits no paused run until one is due.
  const running = new Set<KeptRun>()
  let nextWakeAt = Infinity

  function index(run: KeptRun): void {
    if (run.record.status === 'running') running.add(run)
    else running.delete(run)
    nextWakeAt = Math.min(nextWakeAt, dueRunOf(run).wakeAt ?? Infinity)
  }

  function wakingBy(until: number): DueRun[] {
    if (until < nextWakeAt) return []
    const waking = Array.from(runs.values(), dueRunOf)
      .filter((run): run is DueRun & { wakeAt: number } => run.wakeAt !== undefined)
      .sort((a, b) => a.wakeAt - b.wakeAt)
    nextWakeAt = waking[0]?.wakeAt ?? Infinity
    return waking.filter(({ wakeAt }) => wakeAt <= until)
  }

  return {
    async create(run, entries) {
      if (runs.has(run.runId)) return false
      const now = Date.now()
      const record = { ...run, revision: 0, owner: undefined, createdAt: now, updatedAt: now }
      const kept = { record, leaseEnd: 0, entries: [...entries] }
      runs.set(run.runId, kept)
      index(kept)
      return true
    },

    async get(runId) {
      const run = runs.get(runId)
      return run && recordOf(run)
    },

    async list({ limit = Infinity, offset = 0, ...filter }) {
      return [...runs.values()]
        .filter(({ record }) => matchesFilter(record, filter))
        .reverse()
        .slice(offset, offset + limit)
        .map(recordOf)
    },

    async update(runId, revision, { status, detail, lease, entry, wakeAt }) {
      const run = runs.get(runId)
      if (run?.record.revision !== revision) return false
      const { record } = run
      record.revision++
      record.updatedAt = Date.now()
      record.status = status ?? record.status
      record.detail = detail ?? record.detail
      if (lease !== undefined) {
        record.owner = lease?.owner
        run.leaseEnd = lease ? Date.now() + lease.durationMs : 0
      }
      if (wakeAt !== undefined) run.wakeAt = wakeAt ?? undefined
      if (entry) run.entries.push(entry)
      index(run)
      return true
    },

    async append(runId, owner, entry) {
      const run = runs.get(runId)
      if (run?.record.owner !== owner) return false
      run.entries.push(entry)
      return true
    },

    async read(runId, { from }) {
      return runs.get(runId)?.entries.slice(from) ?? []
    },

    async delete(runId) {
      running.delete(runs.get(runId) as KeptRun)
      return runs.delete(runId)
    },

    async close() {},

    async listDue({ until, limit, offset }) {
      const unheld = [...running]
        .filter(({ leaseEnd }) => leaseEnd <= Date.now())
        .sort((a, b) => a.record.createdAt - b.record.createdAt)
      return [...unheld.map(dueRunOf), ...wakingBy(until)].slice(offset, offset + limit)
    },

    async peek(runIds) {
      return runIds.flatMap((runId) => {
        const run = runs.get(runId)
        return run ? { runId, revision: run.record.revision, entryCount: run.entries.length } : []
      })
    },
  }
}
