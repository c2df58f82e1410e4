import { parseRun } from '../runner/run-detail'
import { wakeAtOf } from '../runner/waiting'
import { eachRun } from '../store/list-runs'
import type { DueRun, RunRecord, RunStore } from '../store/run-store'

const PAGE_SIZE = 1000

/**
 * Yields the `running` runs that no process holds, and then the paused runs that wake by `until`. If the caller
 * takes up runs between two pages, some others are skipped. The next call finds those.
 */
export async function* eachDue(store: RunStore, until: number): AsyncGenerator<DueRun> {
  if (!store.listDue) return yield* await scan(store, until)
  for (let offset = 0; ; offset += PAGE_SIZE) {
    const page = await store.listDue({ until, limit: PAGE_SIZE, offset })
    yield* page
    if (page.length < PAGE_SIZE) return
  }
}

/** Finds the same runs in a store that has no `listDue`. */
async function scan(store: RunStore, until: number): Promise<DueRun[]> {
  const unheld: DueRun[] = []
  const waking: (DueRun & { wakeAt: number })[] = []
  for await (const { runId, flowName, leaseLeftMs } of eachRun(store, { status: 'running' }))
    if (leaseLeftMs === 0) unheld.push({ runId, flowName, wakeAt: undefined })
  for await (const record of eachRun(store, { status: 'paused' })) {
    const wakeAt = readWakeAt(record) ?? Infinity
    if (wakeAt <= until) waking.push({ runId: record.runId, flowName: record.flowName, wakeAt })
  }
  return [...unheld.reverse(), ...waking.sort((a, b) => a.wakeAt - b.wakeAt)]
}

function readWakeAt(record: RunRecord): number | undefined {
  try {
    return wakeAtOf(parseRun(record).detail)
  } catch {
    // One run that cannot be read must not keep the others asleep. `list` and `check` report it.
    return undefined
  }
}
