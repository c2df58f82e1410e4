import { Shadows } from '@packflow/base/internal'
import { afterEach, expect, test, vi } from 'vitest'
import { Backpack, deepFreeze, EventStreamer, Node, ParallelFlow } from '../index'

afterEach(() => vi.restoreAllMocks())

const rows = (length) => Array.from({ length }, (_, id) => ({ id }))

function nodeWith(phases) {
  class Work extends Node {}
  Object.assign(Work.prototype, phases)
  return new Work()
}

function fanOutTo(work, size) {
  class Split extends Node {
    post() {
      this.fanOut('item', rows(size))
    }
  }
  return new ParallelFlow(new Split().on('item', work))
}

test('branches that push to one list cost about one comparison each, and each push is a commit', async () => {
  const take = vi.spyOn(Shadows.prototype, 'take')
  const push = nodeWith({
    exec: async () => {},
    post: async (memory) => void memory.results.push(memory.id),
  })
  const backpack = new Backpack({ results: [] })
  await fanOutTo(push, 100).run(backpack)
  expect(take.mock.calls.filter(([, key]) => key === 'results').length).toBeLessThan(110)
  expect(backpack.getKeyHistory('results').map(({ newValue }) => newValue.length)).toEqual(
    rows(101).map(({ id }) => 100 - id),
  )
})

test.each([0, 1, 2, 3, 5])(
  'a push that comes %i awaits after the read is committed with its visit',
  async (hops) => {
    const missed = []
    const backpack = new Backpack({ results: [] })
    const push = nodeWith({
      async post(memory) {
        const { results, id } = memory
        for (let hop = 0; hop < (id % 2 ? hops : id % 3); hop++) await undefined
        results.push(id)
      },
    })
    const check = nodeWith({
      prep({ id }) {
        if (!backpack.getHistory()[0].newValue.includes(id)) missed.push(id)
      },
    })
    push.next(check)
    await fanOutTo(push, 12).run(backpack)
    expect(missed).toEqual([])
    expect(backpack.getHistory()[0].newValue).toHaveLength(12)
  },
)

async function warningsOfReading(table) {
  let now = 0
  const { take } = Shadows.prototype
  vi.spyOn(performance, 'now').mockImplementation(() => now)
  vi.spyOn(Shadows.prototype, 'take').mockImplementation(function (...args) {
    const shadow = take.apply(this, args)
    now += this.lastSize
    return shadow
  })
  const eventStreamer = new EventStreamer()
  const warnings = []
  eventStreamer.on('warning', ({ payload }) => warnings.push(payload))
  await fanOutTo(nodeWith({ prep: (memory) => memory.table[memory.id] }), 30).run(
    { table },
    { eventStreamer },
  )
  return warnings
}

test('a value whose watching takes most of a run gets one warning, with its key and the remedy', async () => {
  expect(await warningsOfReading(rows(100))).toEqual([
    { code: 'SLOW_WATCH', message: expect.stringMatching(/^Watching "table".*deepFreeze/) },
  ])
})

test('a frozen value gets none', async () => {
  expect(await warningsOfReading(deepFreeze(rows(100)))).toEqual([])
})
