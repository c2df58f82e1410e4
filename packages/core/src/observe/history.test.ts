import { describe, expect, test } from 'vitest'
import {
  type AnyNode,
  Backpack,
  BackpackNode,
  BatchFlow,
  EventStreamer,
  Flow,
  ParallelFlow,
  type SharedStore,
} from '../index'
import { gate, idle } from '../test-support/gate'
import { failureOf, storeAfter } from '../test-support/outcome'
import { chain, forkTo, raise, range, step, withPhases, writer } from '../test-support/step'

async function backpackAfter(start: AnyNode, initial: SharedStore = {}): Promise<Backpack> {
  const backpack = new Backpack(initial)
  await storeAfter(start, backpack)
  return backpack
}

/** Who gave the key which value, oldest first, leaving out the run's input. */
function changesOf(backpack: Backpack, key: string): unknown[] {
  const commits = backpack.getKeyHistory(key).filter(({ nodeId }) => nodeId !== '$input')
  return commits.reverse().map(({ nodeId, newValue }) => [nodeId, newValue])
}

const set = (id: string, values: SharedStore) => writer(id, (memory) => Object.assign(memory, values))
const push = (id: string) => writer(id, (memory) => memory.list.push(id))

describe('history', () => {
  test('a write to memory is a pack by that node', async () => {
    const flow = new Flow(new Flow(set('a', { n: 2 }), { id: 'sub' }), { namespace: 'app' })
    const backpack = await backpackAfter(flow, { n: 1 })
    expect(backpack.getHistory()[0]).toMatchObject({
      nodeId: 'sub/a',
      action: 'pack',
      key: 'n',
      newValue: 2,
      previousValue: 1,
    })
    expect(backpack.getItem('n')?.metadata).toMatchObject({
      sourceNodeName: 'Step',
      sourceNamespace: 'app.sub.a',
      version: 2,
    })
  })

  test('in-place changes are recorded, reads are not, and the record never changes', async () => {
    const backpack = await backpackAfter(
      chain(
        push('a'),
        writer('read', (memory) => memory.list),
        push('b'),
      ),
      { list: [] },
    )
    backpack.unpack<string[]>('list')?.push('afterwards')
    expect(changesOf(backpack, 'list')).toEqual([
      ['a', ['a']],
      ['b', ['a', 'b']],
    ])
  })

  test('what a phase changed before it threw is recorded', async () => {
    const broken = writer('broken', (memory) => memory.list.push('half') && raise('no')).onError(
      push('handle'),
    )
    expect(changesOf(await backpackAfter(broken, { list: [] }), 'list')).toEqual([
      ['broken', ['half']],
      ['handle', ['half', 'handle']],
    ])
  })

  test('an object under two keys changes under both', async () => {
    const alias = writer('alias', (memory) => Object.assign(memory, { wrapper: { list: memory.list } }))
    const backpack = await backpackAfter(chain(alias, push('a')), { list: [] })
    expect(changesOf(backpack, 'wrapper').at(-1)).toEqual(['a', { list: ['a'] }])
  })

  test.each<[string, (list: unknown) => unknown, (held: SharedStore) => string[]]>([
    ['a local key', (list) => list, (held) => held as string[]],
    ['an object in the local store', (list) => ({ list }), (held) => held.list],
  ])('a global value changed through %s is credited to the node that changed it', async (_, wrap, unwrap) => {
    const start = chain(
      writer('hold', (memory) => Object.assign(memory.local, { held: wrap(memory.list) })),
      writer('change', (memory) => unwrap(memory.held).push('x')),
      writer('read', (memory) => memory.list),
    )
    expect(changesOf(await backpackAfter(start, { list: [] }), 'list')).toEqual([['change', ['x']]])
  })

  test('history: false records nothing of the run', async () => {
    const backpack = new Backpack({ list: [] })
    await storeAfter(chain(push('a'), set('b', { n: 1 })), backpack, { history: false })
    expect(backpack.getHistory().map(({ nodeId }) => nodeId)).toEqual(['$input'])
    expect([backpack.unpack('list'), backpack.unpack('n')]).toEqual([['a'], 1])
  })

  test('a streamer turns it on for a plain store', async () => {
    const Count = withPhases(BackpackNode, {
      post(memory) {
        memory.commits = this.backpack.getHistory().length
      },
    })
    const start = chain(set('a', { n: 1 }), new Count())
    expect((await storeAfter(start, {}, { eventStreamer: new EventStreamer() })).commits).toBe(1)
    expect(
      (await storeAfter(start, {}, { eventStreamer: new EventStreamer(), history: false })).commits,
    ).toBe(0)
  })

  test('snapshots and access logs show what each node found and did', async () => {
    const second = writer('second', (memory) => memory.list.push(delete memory.old))
    const backpack = await backpackAfter(new Flow(new Flow(chain(set('first', { added: 1 }), second))), {
      list: [],
      old: 1,
    })
    expect(Backpack.diff(backpack.getSnapshotBeforeNode('first'), backpack)).toEqual({
      added: ['added'],
      removed: ['old'],
      modified: ['list'],
    })
    expect(backpack.getSnapshotBeforeNode('second').unpack('list')).toEqual([])
    expect(backpack.getAccessLog('second', 'read')).toEqual(['list'])
    expect(backpack.getAccessLog('second', 'write').sort()).toEqual(['list', 'old'])
  })

  test('beyond its limit, snapshots still hold the keys written early', async () => {
    const backpack = new Backpack({}, { maxHistorySize: 3 })
    await storeAfter(
      chain(set('early', { early: true }), ...range(20).map((n) => set(`n${n}`, { n }))),
      backpack,
    )
    const oldest = backpack.getSnapshotAtCommit(backpack.getHistory()[2]?.commitId as string)
    expect([oldest.unpack('early'), oldest.unpack('n')]).toEqual([true, 17])
  })
})

describe('overlapping visits', () => {
  test('each write is credited to its own node', async () => {
    const slow = (id: string) =>
      step(id, { post: (memory) => idle().then(() => void Object.assign(memory, { [id]: 1 })) })
    const backpack = await backpackAfter(new ParallelFlow(forkTo(slow('a'), slow('b'))))
    expect(backpack.getHistory().map(({ key, nodeId }) => key + nodeId)).toEqual(['bb', 'aa'])
  })

  test('each change to a value that all took in prep is credited to its own node', async () => {
    const holder = (id: string) =>
      step(id, { prep: (memory) => memory.list, exec: idle, post: (_, list) => void list.push(id) })
    const backpack = await backpackAfter(new ParallelFlow(forkTo(holder('a'), holder('b'))), { list: [] })
    expect(changesOf(backpack, 'list')).toEqual([
      ['a', ['a']],
      ['b', ['a', 'b']],
    ])
  })

  test.each<[string, (memory: SharedStore, prepResult: string[]) => string[]]>([
    ['memory', (memory) => memory.list],
    ['its prep result', (_, list) => list],
  ])(
    'a post that changes a value through %s and then waits keeps the credit from a reader',
    async (_, listOf) => {
      const saved = gate()
      const author = step('author', {
        prep: (memory) => memory.list,
        async post(memory, list) {
          listOf(memory, list).push('x')
          await saved.passed
        },
      })
      const reader = step('reader', { prep: (memory) => memory.list.length, post: () => saved.open() })
      expect(
        changesOf(await backpackAfter(new ParallelFlow(forkTo(author, reader)), { list: [] }), 'list'),
      ).toEqual([['author', ['x']]])
    },
  )

  test('a flow that holds a value is not credited with what its nodes change', async () => {
    const holder = new (withPhases(Flow, { prep: (memory) => memory.list }))(push('a'), { id: 'sub' })
    expect(changesOf(await backpackAfter(new Flow(holder), { list: [] }), 'list')).toEqual([['sub/a', ['a']]])
  })
})

describe('lineage', () => {
  const input = (key: string) => ({ key, version: 1, nodeId: '$input', from: [] })

  test('leads back to the input through the versions that were read', async () => {
    const start = chain(
      writer('draft', (memory) => Object.assign(memory, { draft: memory.topic })),
      writer('edit', (memory) => Object.assign(memory, { final: memory.draft + memory.style })),
      set('overwrite', { draft: 'unrelated' }),
    )
    expect((await backpackAfter(start, { topic: 't', style: 's', unread: 1 })).lineage('final')).toEqual({
      key: 'final',
      version: 1,
      nodeId: 'edit',
      from: [{ key: 'draft', version: 1, nodeId: 'draft', from: [input('topic')] }, input('style')],
    })
  })

  test('of an in-place change has the version before it', async () => {
    expect((await backpackAfter(push('a'), { list: [] })).lineage('list')).toEqual({
      key: 'list',
      version: 2,
      nodeId: 'a',
      from: [input('list')],
    })
  })

  test('of a mapped key has its source alone', async () => {
    const start = writer('a', (memory) => memory.other).on('default', step('b'), {
      mappings: { text: 'query' },
    })
    expect((await backpackAfter(start, { text: 't', other: 1 })).lineage('query')?.from).toEqual([
      input('text'),
    ])
  })

  test('goes through the params of nested batch flows, and no further than their nodes', async () => {
    const over = (key: string, start: AnyNode) =>
      new (withPhases(BatchFlow, { prep: (memory) => memory[key] }))(start, { id: key })
    const work = step('work', {
      post(memory) {
        memory.path = `${this.params.folder}/${this.params.file}`
      },
    })
    const start = chain(over('folders', over('files', work)), set('after', { done: true }))
    const backpack = await backpackAfter(new Flow(start), {
      folders: [{ folder: 'a' }],
      files: [{ file: 'b' }],
    })
    const params = (nodeId: string, ...from: object[]) => ({
      key: '$params',
      version: 0,
      nodeId,
      local: true,
      from,
    })
    expect(backpack.lineage('path')?.from).toEqual([
      params('folders/files', params('folders', input('folders')), input('files')),
    ])
    expect(backpack.lineage('done')?.from).toEqual([])
  })

  test('goes through forking data, local writes and a join', async () => {
    const split = step('split', {
      post(memory) {
        this.fanOut('default', memory.items)
      },
    })
    split.next(writer('work', (memory) => Object.assign(memory.local, { result: memory.n * memory.factor })))
    split.join(writer('join', (memory) => Object.assign(memory, { total: memory.branches.length })))
    const origins = [(await backpackAfter(split, { items: [{ n: 1 }], factor: 2 })).lineage('total')]
    for (const origin of origins) origins.push(...(origin?.from ?? []))
    expect(origins).toEqual(
      expect.arrayContaining([input('items'), input('factor'), expect.objectContaining({ nodeId: 'work' })]),
    )
  })
})

test('a quarantined value is hidden from later nodes, and kept in history', async () => {
  const Guard = withPhases(BackpackNode, {
    post() {
      this.backpack.quarantine('reply', { reason: 'off topic' })
    },
  })
  const later = writer('later', (memory) =>
    Object.assign(memory, { saw: [memory.reply, 'reply' in memory, Object.keys(memory)] }),
  )
  const backpack = await backpackAfter(chain(set('chat', { reply: 'bad' }), new Guard(), later))
  expect(backpack.unpack('saw')).toEqual([undefined, false, []])
  expect(backpack.getQuarantined()).toMatchObject([{ key: 'reply', value: 'bad', reason: 'off topic' }])
  expect(changesOf(backpack, 'reply')[0]).toEqual(['chat', 'bad'])
  const Needy = withPhases(BackpackNode, {
    prep() {
      this.unpackRequired('reply')
    },
  })
  expect((await failureOf(new Needy().run(backpack))).message).toContain('off topic')
})

test.each([
  ['taken out of a list', (memory) => memory.queue.shift()],
  [
    'replaced',
    (memory) => {
      const [job] = memory.queue
      memory.queue = []
      return job
    },
  ],
  [
    'deleted with its key',
    (memory) => {
      const [job] = memory.queue
      delete memory.queue
      return job
    },
  ],
])('a change to an object that was %s is committed for the key that still holds it', async (_, take) => {
  const job = { done: false }
  const backpack = new Backpack({ all: [job], queue: [job] })
  const finish = (_memory, taken) => {
    taken.done = true
  }
  const read = step('read', { prep: (memory) => memory.all })
  await new Flow(chain(step('work', { prep: take, post: finish }), read)).run(backpack)
  expect(backpack.getKeyHistory('all').map(({ nodeId, newValue }) => [nodeId, newValue])).toEqual([
    ['work', [{ done: true }]],
    ['$input', [{ done: false }]],
  ])
})

test('a step that has dropped an object is not credited with what another branch does to it', async () => {
  const job = { done: false }
  const backpack = new Backpack({ all: [job], queue: [job] })
  const turn = () => new Promise((resolve) => setImmediate(resolve))
  const clear = step('clear', { prep: (memory) => void memory.queue.pop(), exec: () => turn().then(turn) })
  const work = step('work', {
    async post(memory) {
      await turn()
      memory.all[0].done = true
      await turn().then(turn).then(turn)
    },
  })
  await new ParallelFlow(step('start', {}).on('default', clear).on('default', work)).run(backpack)
  expect(backpack.getKeyHistory('all').map(({ nodeId }) => nodeId)).toEqual(['work', '$input'])
})

test('an object that returns to a key is followed when it leaves that key again', async () => {
  const backpack = new Backpack({ current: { done: false }, all: [] })
  const take = (memory) => {
    const job = memory.current
    memory.current = null
    return job
  }
  const steps = [
    step('park', { prep: take, post: (memory, job) => void memory.all.push(job) }),
    step('pick', { post: (memory) => void Object.assign(memory, { current: memory.all[0] }) }),
    step('work', { prep: take, post: (_, job) => void Object.assign(job, { done: true }) }),
    step('read', { prep: (memory) => memory.all }),
  ]
  await new Flow(chain(...steps)).run(backpack)
  expect(backpack.getKeyHistory('all').map(({ nodeId }) => nodeId)).toEqual(['work', 'park', '$input'])
})
