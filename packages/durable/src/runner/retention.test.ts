import { AskNode, defineNode, Flow, Node } from '@packflow/core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { memoryStore, Runner } from '../index'
import { sqliteStore } from '../sqlite'
import { releasedStore } from '../test-support/released-store'

const DAY = 86_400_000
const failing = new Flow(defineNode({ exec: () => Promise.reject(new Error('429')) }))

/** One run of each kind on day 1, named after its status, and a completed one on day 10. */
async function fill(store) {
  vi.useFakeTimers({ toFake: ['Date'], now: DAY })
  onTestFinished(() => vi.useRealTimers())
  const runner = new Runner({ store })
  await runner.start(new Flow(new Node()), {}, { runId: 'completed' })
  await runner.start(failing, {}, { runId: 'failed' })
  for (const runId of ['paused', 'cancelled', 'cancelled late'])
    await runner.start(new Flow(new AskNode()), {}, { runId })
  await runner.cancel('cancelled')
  await runner.create('flow', {}, { runId: 'running' })
  vi.setSystemTime(10 * DAY)
  await runner.cancel('cancelled late')
  await runner.start(new Flow(new Node()), {}, { runId: 'new' })
  return { runner, ids: async (filter) => (await runner.list(filter)).map(({ runId }) => runId) }
}

describe.each([
  ['memoryStore', memoryStore],
  ['sqliteStore', () => sqliteStore(':memory:')],
  ['a store that knows no times', releasedStore],
])('on %s', (_, createStore) => {
  test('prune deletes the runs that ended long enough ago, and failed ones only on request', async () => {
    const { runner, ids } = await fill(createStore())
    expect(await runner.prune({ olderThanMs: DAY, flowName: 'other' })).toBe(0)
    expect(await runner.prune({ olderThanMs: DAY })).toBe(2)
    expect(await ids()).toEqual(['new', 'running', 'cancelled late', 'paused', 'failed'])
    expect(await runner.prune({ olderThanMs: 0, status: ['failed', 'completed'] })).toBe(2)
    expect(await ids()).toEqual(['running', 'cancelled late', 'paused'])
  })

  test('list finds the runs whose ids start with a prefix', async () => {
    const { ids } = await fill(createStore())
    expect(await ids({ runIdPrefix: 'cancelled' })).toEqual(['cancelled late', 'cancelled'])
    expect(await ids({ runIdPrefix: 'c', status: 'cancelled', offset: 1 })).toEqual(['cancelled'])
    expect(await ids({ runIdPrefix: 'C' })).toEqual([])
  })

  test('list filters by time, and pages through what is left', async () => {
    const { ids } = await fill(createStore())
    expect(await ids({ createdSince: 10 * DAY })).toEqual(['new'])
    expect(await ids({ createdBefore: 10 * DAY, updatedSince: 2 * DAY })).toEqual(['cancelled late'])
    expect(await ids({ updatedBefore: 10 * DAY, offset: 1, limit: 2 })).toEqual(['cancelled', 'paused'])
  })
})

test('prune goes through more runs than fit a page, behind runs that it keeps', async () => {
  const store = releasedStore()
  const { runner } = await fill(store)
  for (let index = 0; index < 2400; index++) {
    vi.setSystemTime(index < 1200 ? DAY : 10 * DAY)
    await store.create({ runId: `${index}`, flowName: 'many', status: 'completed', detail: '' }, [])
  }
  vi.setSystemTime(10 * DAY)
  expect(await runner.prune({ olderThanMs: DAY, flowName: 'many' })).toBe(1200)
})

test('prune spares a failed run that is resumed after it was listed', async () => {
  const store = memoryStore()
  const { runner } = await fill(store)
  const { list } = store
  vi.spyOn(store, 'list').mockImplementationOnce(async (filter) => {
    const page = await list(filter)
    await store.update('failed', page[0].revision, { status: 'running' })
    return page
  })
  expect(await runner.prune({ olderThanMs: 0, status: 'failed' })).toBe(0)
})

test.each([
  [undefined, '"olderThanMs" must be'],
  [{ olderThanMs: 0, status: 'paused' }, 'one of completed, cancelled, failed'],
])('prune refuses %j', async (options, message) => {
  await expect(new Runner({ store: memoryStore() }).prune(options)).rejects.toThrow(message)
})
