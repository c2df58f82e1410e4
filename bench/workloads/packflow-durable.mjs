import { Runner } from '../../packages/durable/dist/index.js'
import { sqliteStore } from '../../packages/durable/dist/sqlite.js'
import { AskNode, Flow, SleepNode } from '../../packages/packflow/dist/index.js'
import { chainOf, Increment } from './packflow.mjs'
import { expectCount, kilobyte, megabytesOf, scratchDatabase } from './scratch.mjs'

function durableChain(size, storeEvents) {
  const flow = chainOf(size)
  const runner = new Runner({ store: sqliteStore(scratchDatabase()), storeEvents })
  return async () => (await runner.start(flow, { count: 0 })).memory.count
}

export const chain = (size) => durableChain(size, false)
export const chainEvents = (size) => durableChain(size, true)

/** Loops `size` times, appending to `log` if there is one, and then asks a question. */
function loopOf(size) {
  class Repeat extends Increment {
    async post(memory, _count, next) {
      memory.count = next
      memory.log?.push(kilobyte())
      return next < size ? 'again' : 'done'
    }
  }
  const repeat = new Repeat()
  return new Flow(repeat.on('again', repeat).on('done', new AskNode()), { maxVisits: Infinity })
}

async function storedSize(steps, storeEvents) {
  const path = scratchDatabase()
  const store = sqliteStore(path)
  const { memory } = await new Runner({ store, storeEvents }).start(loopOf(steps), { count: 0, log: [] })
  expectCount(memory.log.length, steps)
  await store.close()
  return megabytesOf(path)
}

export const size = (steps) => storedSize(steps, false)
export const sizeEvents = (steps) => storedSize(steps, true)

/** Milliseconds from opening the store to the end of a run that had paused after `steps`. */
export async function resume(steps) {
  const path = scratchDatabase()
  const flow = loopOf(steps)
  const { runId, pending } = await new Runner({ store: sqliteStore(path) }).start(flow, { count: 0 })
  const start = performance.now()
  const answers = { [pending[0].id]: 'yes' }
  const { status, memory } = await new Runner({ store: sqliteStore(path) }).resume(flow, runId, { answers })
  const elapsed = performance.now() - start
  expectCount(status === 'completed' && memory.count, steps)
  return elapsed
}

/** Microseconds for one `recover` that finds nothing due, in a store of `size` sleeping runs. */
export async function recoverAmongSleepers(size) {
  const store = sqliteStore(scratchDatabase())
  const flow = new Flow(new SleepNode({ durationMs: 86_400_000 }))
  const runner = new Runner({ store })
  const { runId, wakeAt } = await runner.start(flow, {})
  const { flowName, status, detail } = await store.get(runId)
  for (let copy = 1; copy < size; copy++) {
    await store.create({ runId: `copy-${copy}`, flowName, status, detail }, [])
    await store.update(`copy-${copy}`, 0, { wakeAt })
  }
  expectCount((await store.listDue({ until: wakeAt, limit: size, offset: 0 })).length, size)
  const looks = 5000
  const start = performance.now()
  for (let look = 0; look < looks; look++) expectCount((await runner.recover([flow])).length, 0)
  return ((performance.now() - start) * 1000) / looks
}
