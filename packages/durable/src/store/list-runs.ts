import type { RunFilter, RunRecord, RunStore } from './run-store'

const PAGE_SIZE = 1000

export function matchesFilter(record: Omit<RunRecord, 'leaseLeftMs'>, filter: RunFilter): boolean {
  const { status, flowName, createdAt, updatedAt } = record
  return (
    status === (filter.status ?? status) &&
    flowName === (filter.flowName ?? flowName) &&
    record.runId.startsWith(filter.runIdPrefix ?? '') &&
    createdAt >= (filter.createdSince ?? -Infinity) &&
    createdAt < (filter.createdBefore ?? Infinity) &&
    updatedAt >= (filter.updatedSince ?? -Infinity) &&
    updatedAt < (filter.updatedBefore ?? Infinity)
  )
}

/**
 * The filter as SQL conditions, each a test and the value to compare with. `runId` must be an expression that sorts
 * by bytes, so that a prefix is a range.
 */
export function conditionsOf(filter: RunFilter, runId = 'run_id'): [test: string, value: string | number][] {
  const conditions = Object.entries({
    [`${runId} >=`]: filter.runIdPrefix,
    [`${runId} <`]: filter.runIdPrefix && `${filter.runIdPrefix}\u{10FFFF}`,
    'status =': filter.status,
    'flow_name =': filter.flowName,
    'created_at >=': filter.createdSince,
    'created_at <': filter.createdBefore,
    'updated_at >=': filter.updatedSince,
    'updated_at <': filter.updatedBefore,
  })
  return conditions.filter((condition): condition is [string, string | number] => condition[1] !== undefined)
}

/** One page of the runs that match `filter`. A store that cannot filter by time returns other runs too. */
export function listPage(store: RunStore, filter: RunFilter, offset: number): Promise<RunRecord[]> {
  const { status, flowName } = filter
  const known = store.listDue ? filter : { ...(status && { status }), ...(flowName && { flowName }) }
  return store.list({ ...known, limit: PAGE_SIZE, offset })
}

/** Each run that matches, the latest first, however many there are. */
export async function* eachRun(store: RunStore, filter: RunFilter): AsyncGenerator<RunRecord> {
  let last = new Set<string>()
  for (let offset = 0; ; offset += PAGE_SIZE) {
    const page = await listPage(store, filter, offset)
    // A run that is created between two pages pushes another from the first into the second.
    yield* page.filter((record) => matchesFilter(record, filter) && !last.has(record.runId))
    if (page.length < PAGE_SIZE) return
    last = new Set(page.map(({ runId }) => runId))
  }
}

/** `store.list`, with the filters by time and by id applied whether or not the store knows them. */
export async function listRuns(store: RunStore, filter: RunFilter): Promise<RunRecord[]> {
  const { status, flowName, limit = Infinity, offset = 0, ...optional } = filter
  if (Object.keys(optional).length === 0) return store.list(filter)
  const records: RunRecord[] = []
  for await (const record of eachRun(store, filter)) if (records.push(record) >= offset + limit) break
  return records.slice(offset, offset + limit)
}
