import { memoryStore } from '../index'

/** A store written to the first `RunStore` interface. It refuses what that interface did not have. */
export function releasedStore() {
  const { listDue, peek, ...store } = memoryStore()
  function only(given, ...known) {
    const unknown = Object.keys(given).find((key) => !known.includes(key))
    if (unknown) throw new Error(`No such column: ${unknown}`)
    return given
  }
  return {
    ...store,
    list: async (filter) => store.list(only(filter, 'status', 'flowName', 'limit', 'offset')),
    update: async (runId, revision, change) =>
      store.update(runId, revision, only(change, 'status', 'detail', 'lease', 'entry')),
  }
}
