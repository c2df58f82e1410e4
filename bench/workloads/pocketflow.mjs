import { Flow, Node, ParallelBatchFlow } from 'pocketflow'
import { expectCount, peakMegabytes } from './scratch.mjs'

class Increment extends Node {
  async prep(shared) {
    return shared.count
  }
  async exec(count) {
    return count + 1
  }
  async post(shared, _count, next) {
    shared.count = next
  }
}

function counting(flow) {
  return async () => {
    const shared = { count: 0 }
    await flow.run(shared)
    return shared.count
  }
}

export function chain(size) {
  const first = new Increment()
  let last = first
  for (let index = 1; index < size; index++) last = last.next(new Increment())
  return counting(new Flow(first))
}

export function loop(size) {
  class Repeat extends Increment {
    async post(shared, _count, next) {
      shared.count = next
      return next < size ? 'again' : 'done'
    }
  }
  const repeat = new Repeat()
  return counting(new Flow(repeat.on('again', repeat).on('done', new Node())))
}

export async function loopMemory(size) {
  expectCount(await loop(size)(), size)
  return peakMegabytes()
}

export function fanOut(size) {
  class Split extends ParallelBatchFlow {
    async prep() {
      return Array.from({ length: size }, (_, item) => ({ item }))
    }
  }
  class Work extends Node {
    async prep() {
      return this._params.item
    }
    async exec(item) {
      return item * 2
    }
    async post(shared, _item, result) {
      shared.results.push(result)
    }
  }
  const flow = new Split(new Work())
  return async () => {
    const shared = { results: [] }
    await flow.run(shared)
    return shared.results.length
  }
}
