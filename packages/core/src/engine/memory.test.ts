import { describe, expect, test } from 'vitest'
import {
  type AnyNode,
  Backpack,
  createMemory,
  EventStreamer,
  Flow,
  type Memory,
  type SharedStore,
} from '../index'
import { gate } from '../test-support/gate'
import { failureOf, storeAfter } from '../test-support/outcome'
import { chain, forkTo, logger, splitter, step, withPhases, writer } from '../test-support/step'

const forkingWith = (data: SharedStore) =>
  step('start', {
    post() {
      this.trigger('default', data)
    },
  })

describe.each([false, true])('with history %s', (history) => {
  const run = (start: AnyNode, store: SharedStore = {}) =>
    storeAfter(start, Object.assign(store, { seen: [] }), { history })
  const note = (id: string, read: (memory: Memory) => unknown) =>
    writer(id, (memory) => memory.seen.push(read(memory)))

  test('a local key hides a global one, until a write goes to the global store', async () => {
    const start = chain(
      forkingWith({ key: 'local' }),
      note('before', (memory) => [memory.key, memory.local.key, memory.local.other]),
      writer('write', (memory) => Object.assign(memory, { key: 'written' })),
      note('after', (memory) => [memory.key, 'key' in memory.local]),
    )
    const { seen, key } = await run(start, { key: 'global', other: 1 })
    expect([...seen, key]).toEqual([['local', 'local', undefined], ['written', false], 'written'])
  })

  test('delete clears both stores, and on local that one alone', async () => {
    const remove = writer('remove', (memory) => delete memory.a && delete memory.local.b)
    const { seen } = await run(
      chain(
        forkingWith({ a: 1, b: 1 }),
        remove,
        note('note', (memory) => ['a' in memory, memory.b]),
      ),
      { a: 0, b: 0 },
    )
    expect(seen).toEqual([[false, 0]])
  })

  test('keys and spread show both stores', async () => {
    const read = note('read', (memory) => [Object.keys(memory).sort(), { ...memory, seen: null }])
    expect((await run(chain(forkingWith({ b: 2 }), read), { a: 1, b: 0 })).seen).toEqual([
      [['a', 'b', 'seen'], { a: 1, b: 2, seen: null }],
    ])
  })

  test('a clone shares the global store and copies the local one', async () => {
    const read = note('read', (memory) => {
      const clone = memory.clone({ extra: 1 })
      clone.list.push('clone')
      clone.written = clone.extra
      return [memory.list, memory.extra, memory.written]
    })
    expect((await run(chain(forkingWith({ list: [] }), read))).seen).toEqual([[[], undefined, 1]])
  })

  test("values are the user's own objects, and may be changed in place", async () => {
    const messages: string[] = []
    const { seen } = await run(
      note('push', (memory) => memory.messages.push('hi') && memory.messages),
      { messages },
    )
    expect(seen[0]).toBe(messages)
    expect(messages).toEqual(['hi'])
  })

  test("branches do not see each other's local changes, however deep", async () => {
    const change = (id: string) => note(id, (memory) => [...memory.state.tags.get('all').add(id)])
    const start = writer('start', (memory) =>
      Object.assign(memory.local, { state: { tags: new Map([['all', new Set()]]) } }),
    )
    expect((await run(chain(start, forkTo(chain(change('a'), change('a2')), change('b'))))).seen).toEqual([
      ['a'],
      ['a', 'a2'],
      ['b'],
    ])
  })

  test('forking data is captured when trigger is called', async () => {
    const start = step('start', {
      post() {
        const data = { list: [1] }
        this.trigger('default', data)
        data.list.push(2)
        this.trigger('default', data)
        data.list.push(3)
      },
    })
    expect(
      (
        await run(
          chain(
            start,
            note('note', (memory) => memory.list),
          ),
        )
      ).seen,
    ).toEqual([[1], [1, 2]])
  })

  test('an object that all the forking data share is separate in each branch', async () => {
    const shared: string[] = []
    const { seen } = await run(
      chain(
        splitter('split', [shared, shared]),
        note('push', (memory) => memory.item.push('x')),
      ),
    )
    expect([seen, shared]).toEqual([[1, 1], []])
  })

  test('functions and class instances in forking data arrive intact', async () => {
    const items = [new (class Client {})(), () => 1, new URL('https://example.com'), new Error('as data')]
    const { seen } = await run(
      chain(
        splitter('split', [{ items }]),
        forkTo(
          note('a', (memory) => memory.item.items),
          step('b'),
        ),
      ),
    )
    for (const [index, item] of items.entries()) expect(seen[0][index]).toBe(item)
  })

  test('two local keys that hold one object still do after a fork', async () => {
    const task = { done: false }
    const finish = writer('finish', (memory) => Object.assign(memory.task, { done: true }))
    const start = chain(
      forkingWith({ task, tasks: [task] }),
      finish,
      forkTo(
        note('a', (memory) => memory.tasks),
        step('b'),
      ),
    )
    expect((await run(start)).seen).toEqual([[{ done: true }]])
  })

  test("a local value that a flow's prep keeps on this can be changed in its post", async () => {
    const Keeper = withPhases(Flow, {
      prep(memory) {
        this.list = memory.list
      },
      post() {
        this.list.push('post')
      },
    })
    const start = chain(
      forkingWith({ list: [] }),
      new Keeper(step('inside')),
      forkTo(
        note('a', (memory) => memory.list),
        step('b'),
      ),
    )
    expect((await run(start)).seen).toEqual([['post']])
  })

  test('a node may run another flow on its memory', async () => {
    const helper = new Flow(note('inner', (memory) => memory.item))
    const outer = step('outer', { post: async (memory) => void (await helper.run(memory)) })
    expect((await run(chain(splitter('split', [1, 2]), outer))).seen).toEqual([1, 2])
  })
})

describe('the store', () => {
  const copy = () => new Flow(writer('copy', (memory) => Object.assign(memory, { out: memory.in })))

  test('may be a Memory, whose local store the first node sees', async () => {
    const global = {}
    await copy().run(createMemory(global, { in: 1 }))
    expect(global).toEqual({ out: 1 })
  })

  test('may be a Backpack', async () => {
    const backpack = new Backpack({ in: 1 })
    await copy().run(backpack)
    expect(backpack.unpack('out')).toBe(1)
  })

  test('is flow.backpack when none is given, for one run at a time', async () => {
    const slow = gate()
    const flow = new Flow(chain(step('wait', { exec: () => slow.passed }), logger('a')))
    const first = flow.run()
    expect(await failureOf(flow.run())).toMatchObject({ code: 'BACKPACK_IN_USE' })
    slow.open()
    await first
    await flow.run()
    expect(flow.backpack.unpack('log')).toEqual(['a', 'a'])
  })

  test('is not shared by runs on {} unless flow.backpack was packed', async () => {
    const flow = new Flow(logger('a'), { eventStreamer: new EventStreamer() })
    await flow.run()
    expect(await Promise.all([storeAfter(flow), storeAfter(flow)])).toEqual([{ log: ['a'] }, { log: ['a'] }])
  })

  test('is free again after a run that failed', async () => {
    const backpack = new Backpack({ in: 1 })
    await failureOf(copy().run(backpack, { signal: AbortSignal.abort() }))
    await copy().run(backpack)
    expect(backpack.unpack('out')).toBe(1)
  })

  test.each([null, 'text', [], new Map(), Promise.resolve({})])('may not be %o', async (store) => {
    expect(await failureOf(copy().run(store as never))).toMatchObject({ code: 'INVALID_STORE' })
  })

  test('a misspelt run option is refused', async () => {
    await expect(copy().run({}, { secret: {} } as never)).rejects.toThrow('Did you mean "secrets"')
  })
})

test('a second sub-flow sees a local value that has changed through another key', async () => {
  const share = (memory) => {
    memory.local.item = { votes: 0 }
    memory.local.list = [memory.item]
  }
  const steps = [
    step('share', { post: share }),
    new Flow(step('first', {})),
    step('vote', { post: (memory) => void memory.item.votes++ }),
    new Flow(step('second', { post: (memory) => void Object.assign(memory, { seen: memory.list }) })),
  ]
  const store = {}
  await new Flow(chain(...steps)).run(store)
  expect(store).toEqual({ seen: [{ votes: 1 }] })
})
