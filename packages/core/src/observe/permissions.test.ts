import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import {
  AccessDeniedError,
  Backpack,
  BackpackNode,
  createMemory,
  EventStreamer,
  Flow,
  type Memory,
  type Node,
  type SharedStore,
} from '../index'
import { captureWarnings, failureOf, storeAfter } from '../test-support/outcome'
import { chain, logger, splitter, step, withPhases, writer } from '../test-support/step'

type Use = (memory: Memory, self: SharedStore) => unknown

const permissions = { read: ['open'], write: ['result'] }
const initial = () => ({ open: ['a'], salary: 100 })

/** A node that may read `open` and write `result`, where it puts what `use` returns. */
function restricted(use: Use) {
  const Restricted = withPhases(BackpackNode, {
    post(memory) {
      memory.result = use(memory, this)
    },
  })
  return new Restricted({ id: 'node', permissions })
}

test.each<[string, (node: Node) => Promise<unknown>]>([
  ['a plain store', (node) => new Flow(node).run(initial())],
  ['a Memory', (node) => new Flow(node).run(createMemory(initial()))],
  ['a Backpack without history', (node) => new Flow(node).run(new Backpack(initial()), { history: false })],
  ['a sub-flow', (node) => new Flow(new Flow(node)).run(initial())],
  ['a node run alone', (node) => node.run(initial())],
])("a node's permissions hold with %s", async (_, run) => {
  const error = await failureOf(run(writer('node', (memory) => memory.salary, { permissions })))
  expect(error).toBeInstanceOf(AccessDeniedError)
  expect(error).toMatchObject({
    key: 'salary',
    message: expect.stringMatching(/node" may not read "salary".*"read" list/),
  })
})

describe('every way to a value', () => {
  test.each<[string, Use]>([
    ['destructuring', ({ salary }) => salary],
    ['a clone', (memory) => memory.clone().salary],
    ['unpack', (_, self) => self.unpack('salary')],
    ['unpackRequired', (_, self) => self.unpackRequired('salary')],
    ["unpack in another node's name", (_, self) => self.backpack.unpack('salary', 'admin')],
    ['peek', (_, self) => self.backpack.peek('salary')],
    ['getItem', (_, self) => self.backpack.getItem('salary')],
    ['toJSON', (_, self) => self.backpack.toJSON()],
    ['assignment', (memory) => Object.assign(memory, { salary: 0 })],
    ['defineProperty', (memory) => Object.defineProperty(memory, 'salary', { value: 0 })],
    ['delete', (memory) => delete memory.salary],
    ["pack in another node's name", (_, self) => self.backpack.pack('salary', 0, { nodeId: 'admin' })],
    ['quarantine', (_, self) => self.backpack.quarantine('salary', { reason: 'no' })],
    ['an in-place change of what it may only read', (memory) => memory.open.push('b')],
  ])('%s is refused', async (_, use) => {
    const store = initial()
    await expect(restricted(use).run(store)).rejects.toThrow(AccessDeniedError)
    expect(store.salary).toBe(100)
  })

  test.each<[string, Use]>([
    ['Object.keys', (memory) => Object.keys(memory)],
    ['spread', (memory) => ({ ...memory })],
    ['JSON.stringify', (memory) => JSON.stringify(memory)],
    ['keys', (_, self) => self.backpack.keys()],
    ['history', (_, self) => self.backpack.getHistory()],
    ['a snapshot', (_, self) => self.backpack.getSnapshotBeforeNode('node').keys()],
  ])('%s skips what it may not read', async (_, use) => {
    const shown = JSON.stringify(
      (await storeAfter(restricted(use), new Backpack(initial()))).unpack('result'),
    )
    expect(shown).toContain('open')
    expect(shown).not.toContain('salary')
  })

  test('an input contract is refused', async () => {
    await expect(
      step('node', { permissions }, { inputs: { salary: z.number() } }).run(initial()),
    ).rejects.toThrow(AccessDeniedError)
  })

  test('a run that the node starts on its memory is bound too', async () => {
    const node = step('node', {
      permissions,
      prep: (memory) => writer('inner', (inner) => inner.salary).run(memory),
    })
    await expect(node.run(initial())).rejects.toThrow(AccessDeniedError)
  })
})

test('restricting reads leaves writes and the local store free', async () => {
  const node = writer('node', (memory) => Object.assign(memory, { out: memory.item }), {
    permissions: { read: [] },
  })
  expect(await storeAfter(chain(splitter('split', [1]), node))).toEqual({ out: 1 })
})

test('deny wins, in the local store too', async () => {
  const node = writer('node', (memory) => memory.local.item, {
    permissions: { read: ['item'], deny: ['item'] },
  })
  await expect(storeAfter(chain(splitter('split', [1]), node))).rejects.toThrow('"deny" list')
})

test("deny hides a key in a join's branches, and in those of the joins inside them", async () => {
  const outer = splitter('outer', ['a'])
  outer
    .next(splitter('inner', ['b']))
    .on(
      'default',
      writer('work', (memory) => Object.assign(memory.local, { salary: 100 })),
    )
    .join(step('innerJoin'))
  const look = (id: string, deny: string[]) =>
    writer(id, (memory) => Object.assign(memory, { [id]: memory.branches }), { permissions: { deny } })
  outer.join(look('denied', ['salary'])).next(look('free', []))
  expect(await storeAfter(outer)).toEqual({
    denied: [{ item: 'a', branches: [{ item: 'b' }] }],
    free: [{ item: 'a', branches: [{ item: 'b', salary: 100 }] }],
  })
})

test('namespaceRead allows what was written under the pattern', async () => {
  const start = (key: string) =>
    chain(
      writer('web', (memory) => Object.assign(memory, { page: 1 }), { namespace: 'research.web' }),
      writer('pay', (memory) => Object.assign(memory, { card: 2 }), { namespace: 'billing' }),
      writer('node', (memory) => Object.assign(memory, { out: memory[key] }), {
        permissions: { namespaceRead: ['research.*'] },
      }),
    )
  expect((await storeAfter(start('page'))).out).toBe(1)
  await expect(storeAfter(start('card'))).rejects.toThrow(AccessDeniedError)
})

test("a flow's permissions bind its nodes at any depth, and no others", async () => {
  const read = (id: string) => writer(id, (memory) => memory.salary, { permissions: { read: ['salary'] } })
  const vault = new Flow(new Flow(read('inside'), { id: 'deep' }), { id: 'vault', permissions })
  await expect(storeAfter(chain(read('outside'), vault), initial())).rejects.toThrow(
    /"vault\/deep\/inside".*flow "vault"/,
  )
})

test.each(['sub/node', 'node'])('permissions registered on the Backpack for "%s" hold', async (id) => {
  const backpack = new Backpack(initial())
  backpack.registerPermissions(id, permissions)
  const flow = new Flow(
    new Flow(
      writer('node', (memory) => memory.salary),
      { id: 'sub' },
    ),
  )
  await expect(flow.run(backpack)).rejects.toThrow(AccessDeniedError)
})

test('without strictMode a refusal warns, and has no effect', async () => {
  const warnings = captureWarnings()
  const backpack = new Backpack(initial(), { strictMode: false })
  await restricted((memory) => Object.assign(memory, { salary: 0 }).salary ?? 'hidden').run(backpack)
  expect([backpack.unpack('salary'), backpack.unpack('result'), warnings.length]).toEqual([100, 'hidden', 2])
})

test('a refusal has an event, and takes the error edge', async () => {
  const eventStreamer = new EventStreamer()
  const store = await storeAfter(
    restricted((memory) => memory.salary).onError(logger('handled')),
    initial(),
    { eventStreamer },
  )
  expect(store.log).toEqual(['handled'])
  expect(eventStreamer.getEvents({ type: 'backpack_unpack', nodeId: 'node' })).toMatchObject([
    { payload: { key: 'salary', accessGranted: false } },
  ])
})
