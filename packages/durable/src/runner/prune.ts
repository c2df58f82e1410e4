import { listPage, matchesFilter } from '../store/list-runs'
import type { RunFilter, RunRecord, RunStore } from '../store/run-store'
import type { PruneOptions } from './runner-options'

/** Returns how many runs it deleted. */
export async function prune(store: RunStore, options: PruneOptions): Promise<number> {
  const { olderThanMs, flowName, status: statuses = ['completed', 'cancelled'] } = options
  const updatedBefore = Math.floor(Date.now() - olderThanMs) + 1
  let count = 0
  for (const status of [statuses].flat()) count += await deleteAll(store, { status, flowName, updatedBefore })
  return count
}

async function deleteAll(store: RunStore, filter: RunFilter): Promise<number> {
  let count = 0
  // Deleted runs leave the list, so each page starts after those that were kept.
  for (let kept = 0; ; ) {
    const page = await listPage(store, filter, kept)
    if (page.length === 0) return count
    for (const record of page) {
      if (!matchesFilter(record, filter)) kept++
      else if (await deleteEnded(store, record)) count++
    }
  }
}

/**
 * A failed run may be resumed at any moment. So it is cancelled first, which succeeds only if nobody has resumed
 * it.
 */
async function deleteEnded(store: RunStore, { runId, status, revision }: RunRecord): Promise<boolean> {
  if (status === 'failed' && !(await store.update(runId, revision, { status: 'cancelled' }))) return false
  return store.delete(runId)
}
