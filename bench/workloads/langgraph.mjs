import { randomUUID } from 'node:crypto'
import { Annotation, END, Send, START, StateGraph } from '@langchain/langgraph'
import { SqliteSaver } from '@langchain/langgraph-checkpoint-sqlite'
import { expectCount, kilobyte, megabytesOf, scratchDatabase } from './scratch.mjs'

const Counter = Annotation.Root({ count: Annotation() })
const list = () => Annotation({ reducer: (all, more) => all.concat(more), default: () => [] })

function chainOf(size, options) {
  const graph = new StateGraph(Counter)
  for (let index = 0; index < size; index++) {
    graph.addNode(`n${index}`, async ({ count }) => ({ count: count + 1 }))
    graph.addEdge(index === 0 ? START : `n${index - 1}`, `n${index}`)
  }
  return graph.addEdge(`n${size - 1}`, END).compile(options)
}

/** The saver turns on write-ahead mode itself. Its sync setting is made the same as Packflow's default. */
function openSaver(path) {
  const saver = SqliteSaver.fromConnString(path)
  saver.db.pragma('synchronous = NORMAL')
  return saver
}

/** Each step is stored before the next starts, as in Packflow. */
const durably = (size) => ({
  recursionLimit: size + 1,
  durability: 'sync',
  configurable: { thread_id: randomUUID() },
})

export function chain(size) {
  const graph = chainOf(size)
  return async () => (await graph.invoke({ count: 0 }, { recursionLimit: size + 1 })).count
}

export function observedChain(size) {
  const graph = chainOf(size)
  return async () => {
    let updates = 0
    for await (const _ of await graph.stream({ count: 0 }, { recursionLimit: size + 1 })) updates++
    return updates
  }
}

export function fanOut(size) {
  const graph = new StateGraph(Annotation.Root({ item: Annotation(), results: list() }))
    .addNode('work', async ({ item }) => ({ results: [item * 2] }))
    .addConditionalEdges(START, () => Array.from({ length: size }, (_, item) => new Send('work', { item })))
    .compile()
  return async () => (await graph.invoke({ item: 0 })).results.length
}

export function durableChain(size) {
  const graph = chainOf(size, { checkpointer: openSaver(scratchDatabase()) })
  return async () => (await graph.invoke({ count: 0 }, durably(size))).count
}

export async function durableSize(size) {
  const path = scratchDatabase()
  const checkpointer = openSaver(path)
  const graph = new StateGraph(Annotation.Root({ log: list() }))
    .addNode('append', async () => ({ log: [kilobyte()] }))
    .addEdge(START, 'append')
    .addConditionalEdges('append', ({ log }) => (log.length < size ? 'append' : END))
    .compile({ checkpointer })
  expectCount((await graph.invoke({ log: [] }, durably(size))).log.length, size)
  checkpointer.db.close()
  return megabytesOf(path)
}
