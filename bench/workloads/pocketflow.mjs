import * as pocketflow from 'pocketflow'
import { programsFor } from './same-programs.mjs'
import { expectCount, peakMegabytes } from './scratch.mjs'

const { Flow, Node } = pocketflow

export const {
  Increment,
  counting,
  chain,
  batchNode,
  parallelBatchNode,
  batchFlow,
  parallelBatchFlow,
  buildAndRun,
} = programsFor(pocketflow, (node) => node._params)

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
