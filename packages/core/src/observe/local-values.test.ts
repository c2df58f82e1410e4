import { expect, test } from 'vitest'
import { Backpack, createMemory, declareContracts, EventStreamer, Flow, ParallelFlow } from '../index'
import { captureWarnings } from '../test-support/outcome'
import { chain, step } from '../test-support/step'

async function eventsOf(flow, store = {}, options = {}) {
  const eventStreamer = new EventStreamer({ bufferSize: Infinity, ...options })
  await flow.run(store, { eventStreamer })
  return (type) => eventStreamer.getEvents({ type }).map(({ payload }) => payload)
}

function fanOut(datas, work = step('work', {})) {
  const split = step('split', {
    post(memory) {
      this.fanOut('work', datas(memory))
    },
  })
  split.on('work', work).join(
    step('end', {
      post: (memory) => {
        memory.count = memory.branches.length
      },
    }),
  )
  return new ParallelFlow(split)
}

test('local values have events of their own, and are in none of those about the Backpack', async () => {
  const work = step('work', {
    post: (memory) => {
      memory.local.size = memory.word.length
    },
  })
  const of = await eventsOf(
    fanOut(({ words }) => words.map((word) => ({ word })), work),
    { words: ['tea', 'milk'] },
  )
  const words = [{ key: 'words', version: 1 }]
  expect(of('local_write')).toEqual([
    { key: 'word', id: 1, from: words, value: 'tea', kind: 'forked' },
    { key: 'word', id: 2, from: words, value: 'milk', kind: 'forked' },
    { key: 'size', id: 3, from: [1], value: 3 },
    { key: 'size', id: 4, from: [2], value: 4 },
    {
      key: 'branches',
      id: 5,
      from: [],
      kind: 'join',
      branches: [
        [1, 3],
        [2, 4],
      ],
    },
  ])
  expect(of('local_read').map(({ id }) => id)).toEqual([1, 2, 5])
  expect(of('backpack_pack').map(({ key }) => key)).toEqual(['count'])
  expect(of('node_end').flatMap((end) => [...end.backpackReads, ...end.backpackWrites])).toEqual([
    'words',
    'count',
  ])
})

test('a change in place is a new value, and leaves the earlier event as it was', async () => {
  const backpack = new Backpack()
  const flow = new Flow(
    chain(
      step('make', {
        post: (memory) => {
          memory.local.list = [1]
        },
      }),
      step('add', { prep: (memory) => memory.list, exec: (list) => void list.push(2) }),
      step('use', {
        post: (memory) => {
          memory.size = memory.list.length
        },
      }),
    ),
  )
  const of = await eventsOf(flow, backpack)
  expect(of('local_write').map(({ value, from }) => [value, from])).toEqual([
    [[1], []],
    [[1, 2], [1]],
  ])
  const made = { key: 'list', version: 0, nodeId: 'make', from: [], local: true }
  expect(backpack.lineage('size').from).toEqual([{ ...made, nodeId: 'add', from: [made] }])
})

test('a join whose branches hold a value from before the run has its results in its event', async () => {
  const of = await eventsOf(
    fanOut(() => [{ n: 1 }]),
    createMemory({}, { given: 'tea' }),
  )
  expect(of('local_write').at(-1)).toEqual({
    key: 'branches',
    id: 2,
    from: [1],
    value: [{ given: 'tea', n: 1 }],
  })
})

test('a working key has no value in its events', async () => {
  const node = step('loop', {
    post: (memory) => {
      memory.local.state = { turn: 1 }
    },
  })
  declareContracts(node, { workingKeys: ['state'] })
  expect((await eventsOf(new Flow(node)))('local_write')).toEqual([
    { key: 'state', id: 1, from: [], kind: 'working' },
  ])
})

test("a refused write has no event, and a streamer's own names are redacted", async () => {
  captureWarnings()
  const post = ({ local }) => void Object.assign(local, { salary: 9, email: 'ann@example.com' })
  const flow = new Flow(step('pay', { post, permissions: { deny: ['salary'] } }))
  const of = await eventsOf(flow, new Backpack(undefined, { strictMode: false }), { redact: ['email'] })
  expect(of('local_write')).toEqual([{ key: 'email', id: 1, from: [], value: '***' }])
})

test('what the branches of a fan-out share is copied once for all their events, and is not their own', async () => {
  const shared = { words: ['tea'] }
  const eventStreamer = new EventStreamer()
  const seen = []
  eventStreamer.on('local_write', ({ payload }) => payload.value?.shared.words.push('spoilt'))
  const work = step('work', { prep: (memory) => seen.push(memory.job.shared.words.length) })
  await fanOut(() => [1, 2].map((n) => ({ job: { n, shared } })), work).run({}, { eventStreamer })
  const [first, second] = eventStreamer.getEvents({ type: 'local_write' }).map(({ payload }) => payload)
  expect(first.value.shared).toBe(second.value.shared)
  expect(first.from).toBe(second.from)
  expect(seen).toEqual([1, 1])
})

const keepBoth = (memory) => {
  memory.local.item = { votes: 0 }
  memory.local.list = [memory.item]
  memory.local.other = [{ votes: 0 }]
}
const forkBoth = function () {
  const item = { votes: 0 }
  this.trigger('default', { item, list: [item], other: [{ votes: 0 }] })
}

test.each([
  ['another local key', keepBoth, (memory) => void memory.item.votes++],
  ['another key of its forking data', forkBoth, (memory) => void memory.item.votes++],
  [
    'a key that is then read beside it',
    forkBoth,
    (memory) => {
      memory.item.votes++
      memory.seen = memory.list.length
    },
  ],
  [
    'a key that is then assigned',
    keepBoth,
    (memory) => {
      memory.item.votes++
      memory.local.item = 'done'
    },
  ],
  [
    'a key that is then deleted',
    keepBoth,
    (memory) => {
      memory.item.votes++
      delete memory.local.item
    },
  ],
])('a local value that changes through %s is credited to the step that changed it', async (_, make, vote) => {
  const backpack = new Backpack()
  const use = (memory) => {
    memory.votes = memory.list[0].votes + memory.other[0].votes
  }
  const steps = [step('make', { post: make }), step('vote', { post: vote }), step('use', { post: use })]
  const of = await eventsOf(new Flow(chain(...steps)), backpack)
  expect(backpack.peek('votes')).toBe(1)
  expect(backpack.lineage('votes').from.map(({ key, nodeId }) => `${key} by ${nodeId}`)).toEqual([
    'list by vote',
    'other by make',
  ])
  const lists = of('local_write').filter(({ key }) => key === 'list')
  expect(lists.map(({ value }) => value)).toEqual([[{ votes: 0 }], [{ votes: 1 }]])
})

test('a local value is credited to the step that changes an object which it has taken out of another', async () => {
  const backpack = new Backpack()
  const make = (memory) => {
    memory.local.queue = [{ votes: 0 }]
    memory.local.list = [...memory.queue]
  }
  const vote = { prep: (memory) => memory.queue.shift(), post: (_, item) => void item.votes++ }
  const use = (memory) => void Object.assign(memory, { votes: memory.list[0].votes })
  await new Flow(chain(step('make', { post: make }), step('vote', vote), step('use', { post: use }))).run(
    backpack,
  )
  expect(backpack.lineage('votes').from).toMatchObject([{ key: 'list', nodeId: 'vote' }])
})

const voteGlobally = () => step('vote', { post: (memory) => void memory.best.votes++ })
const readList = () =>
  step('use', { post: (memory) => void Object.assign(memory, { votes: memory.list[0].votes }) })

test.each([
  ['on its branch', () => [voteGlobally(), readList()]],
  ['in a sub-flow', () => [new Flow(voteGlobally()), readList()]],
  ['before a sub-flow copies it', () => [voteGlobally(), new Flow(readList())]],
])('a local value that is changed through a global key %s leads to that change', async (_, stepsOf) => {
  const backpack = new Backpack({ best: { votes: 0 } })
  const make = step('make', { post: (memory) => void Object.assign(memory.local, { list: [memory.best] }) })
  const of = await eventsOf(new Flow(chain(make, ...stepsOf())), backpack)
  const sources = [
    { key: 'list', nodeId: 'make' },
    { key: 'best', version: 2, nodeId: expect.stringMatching(/vote$/) },
  ]
  expect(backpack.lineage('votes').from).toMatchObject([{ key: 'list', nodeId: 'make', from: sources }])
  expect(of('local_write').map(({ kind, value }) => [kind, value])).toEqual([
    [undefined, [{ votes: 0 }]],
    ['shared', [{ votes: 1 }]],
  ])
})

test('a step does not compare the local values that it has no way to change', async () => {
  let reads = 0
  const table = Object.defineProperty({}, 'size', { enumerable: true, get: () => ++reads && 1 })
  const make = step('make', { post: (memory) => void Object.assign(memory.local, { table, own: { n: 0 } }) })
  const start = step('start', { post: () => void Object.assign(seen, { reads }) })
  const count = step('count', { post: (memory) => void (memory.own.n++ + memory.shared.n++) })
  const seen = {}
  await new Flow(chain(make, start, count)).run(new Backpack({ shared: { n: 0 } }))
  expect(reads).toBe(seen.reads)
})
