import * as packflow from '../../packages/packflow/dist/index.js'
import { programsFor } from './same-programs.mjs'
import { expectCount, peakMegabytes } from './scratch.mjs'

const { EventStreamer, Flow, Node, ParallelFlow } = packflow

export const {
  Increment,
  chainOf,
  counting,
  chain,
  batchNode,
  parallelBatchNode,
  batchFlow,
  parallelBatchFlow,
  buildAndRun,
} = programsFor(packflow, (node) => node.params)

const megabyte = () => Array.from({ length: 10_000 }, (_, id) => ({ id, text: String(id).padEnd(90) }))

export const chainBesideGlobal = (size) => counting(chainOf(size), { rows: megabyte() })

export function chainBesideLocal(size) {
  const rows = megabyte()
  class Hold extends Increment {
    async post(memory, _count, next) {
      memory.local.rows = rows
      memory.count = next
    }
  }
  return counting(chainOf(size, new Hold()))
}

export function loop(size) {
  class Repeat extends Increment {
    static actions = ['again', 'done']
    async post(memory, _count, next) {
      memory.count = next
      return next < size ? 'again' : 'done'
    }
  }
  const repeat = new Repeat()
  return counting(new Flow(repeat.on('again', repeat), { maxVisits: Infinity }), {}, { tree: false })
}

export async function loopMemory(size) {
  expectCount(await loop(size)(), size)
  return peakMegabytes()
}

export function observedChain(size) {
  const flow = chainOf(size)
  const eventStreamer = new EventStreamer()
  let ended = 0
  eventStreamer.subscribe('*', (event) => {
    if (event.type === 'node_end') ended++
  })
  return async () => {
    ended = 0
    await flow.run({ count: 0 }, { eventStreamer })
    return ended
  }
}

export function fanOut(size) {
  class Split extends Node {
    async post() {
      this.fanOut(
        'item',
        Array.from({ length: size }, (_, item) => ({ item })),
      )
    }
  }
  class Work extends Node {
    async prep(memory) {
      return memory.item
    }
    async exec(item) {
      return item * 2
    }
    async post(memory, _item, result) {
      memory.results.push(result)
    }
  }
  const flow = new ParallelFlow(new Split().on('item', new Work()))
  return async () => {
    const store = { results: [] }
    await flow.run(store)
    return store.results.length
  }
}
