// Fan-outs whose branches all use one value of memory. Each returns milliseconds, or megabytes.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { Runner } from '../../packages/durable/dist/index.js'
import { sqliteStore } from '../../packages/durable/dist/sqlite.js'
import { Backpack, deepFreeze, Node, ParallelFlow } from '../../packages/packflow/dist/index.js'
import { expectCount, megabytesOf, scratchDatabase } from './scratch.mjs'

function fanOutOf(size, work) {
  class Split extends Node {
    async post() {
      this.fanOut(
        'item',
        Array.from({ length: size }, (_, item) => ({ item })),
      )
    }
  }
  return new ParallelFlow(new Split().on('item', work))
}

class Push extends Node {
  async prep(memory) {
    return memory.item
  }
  async exec(item) {
    return { item, double: item * 2 }
  }
  async post(memory, _item, result) {
    memory.results.push(result)
  }
}

async function timed(run) {
  const start = performance.now()
  await run()
  return performance.now() - start
}

async function push(size, store, resultsOf) {
  const elapsed = await timed(() => fanOutOf(size, new Push()).run(store))
  expectCount(resultsOf(store).length, size)
  return elapsed
}

export const pushPlain = (size) => push(size, { results: [] }, ({ results }) => results)
export const pushOnBackpack = (size, backpack = new Backpack({ results: [] })) =>
  push(size, backpack, () => backpack.peek('results'))

export async function pushHeldMemory(size) {
  setFlagsFromString('--expose-gc')
  const heapAfterCollecting = () => runInNewContext('gc')() ?? process.memoryUsage().heapUsed
  const before = heapAfterCollecting()
  const backpack = new Backpack({ results: [] }, { maxHistorySize: Infinity })
  await pushOnBackpack(size, backpack)
  const megabytes = (heapAfterCollecting() - before) / 1e6
  expectCount(backpack.getVersion('results'), size + 1)
  return megabytes
}

async function pushDurably(size) {
  const path = scratchDatabase()
  const store = sqliteStore(path)
  const elapsed = await timed(async () => {
    const { memory } = await new Runner({ store }).start(fanOutOf(size, new Push()), { results: [] })
    expectCount(memory.results.length, size)
  })
  await store.close()
  return { elapsed, megabytes: megabytesOf(path) }
}

export const pushDurable = async (size) => (await pushDurably(size)).elapsed
export const pushStoredSize = async (size) => (await pushDurably(size)).megabytes

async function readRows(size, mark, makeStore) {
  let read = 0
  class Read extends Node {
    async prep(memory) {
      return memory.table[memory.item]
    }
    async exec(row) {
      if (row.text) read++
    }
  }
  const table = mark(Array.from({ length: size }, (_, id) => ({ id, text: `row ${id}` })))
  const elapsed = await timed(() => fanOutOf(size, new Read()).run(makeStore({ table })))
  expectCount(read, size)
  return elapsed
}

export const readPlain = (size) =>
  readRows(
    size,
    (table) => table,
    (store) => store,
  )
export const readFrozenOnBackpack = (size) => readRows(size, deepFreeze, (store) => new Backpack(store))
