import { AskNode, defineNode, Flow, makeCall, Node } from '@packflow/core'
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { forever, gate } from '../../../core/src/test-support/gate'
import { memoryStore, Runner } from '../index'
import { sqliteStore } from '../sqlite'
import { releasedStore } from '../test-support/released-store'
import { chain, contractFlow, DAY, HOUR, Note, napFlow } from '../test-support/waiting-flows'

const START = Date.parse('2027-03-27T00:00:00Z')

// `performance` is faked too, or the committer would yield to a real timer that fake time outruns.
beforeEach(
  () => void vi.useFakeTimers({ now: START, toFake: ['Date', 'performance', 'setTimeout', 'clearTimeout'] }),
)
afterEach(() => void vi.useRealTimers())

/** Lets time pass in steps, with room for real tasks between them. */
async function pass(durationMs) {
  for (let left = durationMs; left > 0; left -= 50) await vi.advanceTimersByTimeAsync(Math.min(left, 50))
}

function startWork(store, flows, options) {
  const controller = new AbortController()
  const errors = []
  const done = new Runner({ store }).work(flows, {
    signal: controller.signal,
    onError: (error) => errors.push(error),
    ...options,
  })
  onTestFinished(() => controller.abort())
  return { errors, done, stop: () => controller.abort() }
}

/** The store, with the name of each call that is made to it. */
function counted(store) {
  const calls = []
  const methods = Object.entries(store).map(([name, method]) => [
    name,
    (...given) => calls.push(name) && method(...given),
  ])
  return { calls, store: Object.fromEntries(methods) }
}

const statuses = async (runner) => (await runner.list()).map(({ status }) => status)

test.each([
  ['memoryStore', memoryStore],
  ['sqliteStore', () => sqliteStore(':memory:')],
  ['a store of the first interface', releasedStore],
])('on %s, work takes up created, answered, due and crashed runs', async (_, createStore) => {
  const store = createStore()
  const runner = new Runner({ store })
  const { done, stop, errors } = startWork(store, [napFlow(2000), contractFlow()])
  await store.update(await runner.create('nap'), 0, { lease: { owner: 'dead', durationMs: 1000 } })
  await runner.create('nap')
  await runner.create('contract', {}, { runId: 'contract' })
  await pass(900)
  expect(await statuses(runner)).toEqual(['paused', 'paused', 'running'])
  await runner.send('contract', 'signed', 'Ann')
  await pass(1000)
  expect(await statuses(runner)).toEqual(['completed', 'paused', 'paused'])
  await pass(2000)
  expect([await statuses(runner), errors]).toEqual([Array(3).fill('completed'), []])
  stop()
  await done
  expect(vi.getTimerCount()).toBe(0)
})

test('it keeps to its concurrency, and its signal lets running steps end and cancels nothing', async () => {
  const store = memoryStore()
  const runner = new Runner({ store })
  const allowed = gate()
  const exec = vi.fn(() => allowed.passed)
  const flow = chain('flow', defineNode({ exec }), new Note({ id: 'last' }))
  for (let count = 0; count < 5; count++) await runner.create('flow')
  const { done, stop } = startWork(store, [flow], { concurrency: 2 })
  await pass(1000)
  stop()
  allowed.open()
  await pass(100)
  await done
  expect([exec.mock.calls.length, await statuses(runner)]).toEqual([2, Array(5).fill('running')])
  startWork(store, [flow], { concurrency: 2 })
  await pass(200)
  expect([exec.mock.calls.length, await statuses(runner)]).toEqual([5, Array(5).fill('completed')])
})

test("the runner's stop ends it", async () => {
  const runner = new Runner({ store: memoryStore() })
  await runner.create('flow')
  const done = runner.work([chain('flow', defineNode({ exec: () => forever() }))])
  await pass(100)
  await Promise.all([runner.stop({ now: true }), done])
  expect(await runner.list()).toMatchObject([{ status: 'running', isActive: false }])
})

test('a run that it cannot serve is reported once, tried less and less often, and holds up no other', async () => {
  const { store, calls } = counted(memoryStore())
  const runner = new Runner({ store })
  await runner.create('other')
  await runner.create('flow')
  const { errors } = startWork(store, [chain('flow', new Node())], { concurrency: 1 })
  await pass(1000)
  calls.length = 0
  await pass(30_000)
  expect(calls.filter((name) => name === 'get').length).toBeLessThan(7)
  expect(await statuses(runner)).toEqual(['completed', 'running'])
  expect(errors).toMatchObject([{ code: 'RUN_LEFT', cause: { code: 'UNKNOWN_FLOW' } }])
})

test('a store that fails at the start rejects it, and one that fails later is waited out', async () => {
  const store = memoryStore()
  const listDue = vi.spyOn(store, 'listDue').mockRejectedValueOnce(new Error('No such host'))
  await expect(startWork(store, [napFlow()]).done).rejects.toThrow('No such host')
  const { errors } = startWork(store, [napFlow(0)])
  listDue.mockRejectedValueOnce(new Error('Restarting'))
  await new Runner({ store }).create('nap')
  await pass(1000)
  expect([errors.length, await statuses(new Runner({ store }))]).toEqual([1, ['completed']])
})

describe('a run whose process keeps dying', () => {
  /** Does the work in one process after another, each of which loses its store when `die` is called. */
  async function workThroughCrashes(store, makeFlows, options) {
    const errors = []
    let deaths = 0
    let kill
    // A dead process neither answers nor writes.
    const die = () => {
      kill()
      return forever()
    }
    const flows = makeFlows(die)
    for (let isDead = true; isDead && deaths < 20; deaths += isDead) {
      const life = { isOver: false }
      kill = () => Object.assign(life, { isOver: true })
      const methods = Object.entries(store).map(([name, method]) => [
        name,
        (...given) => (life.isOver ? forever() : method(...given)),
      ])
      const runner = new Runner({ store: Object.fromEntries(methods), leaseMs: 400 })
      runner.work(flows, { ...options, onError: (error) => errors.push(error) })
      await pass(2000)
      isDead = life.isOver
      kill()
    }
    return { deaths, errors }
  }
  const after = (durationMs) => new Promise((resolve) => setTimeout(resolve, durationMs))

  test('fails after maxCrashes, spares the runs that died beside it, and can be resumed', async () => {
    const store = memoryStore()
    const runner = new Runner({ store })
    for (const name of ['healthy', 'killer']) await runner.create(name, {}, { runId: name })
    const { deaths, errors } = await workThroughCrashes(store, (die) => [
      chain('healthy', defineNode({ exec: () => after(300) })),
      chain('killer', defineNode({ id: 'step', exec: () => after(100).then(die) })),
    ])
    expect([deaths, await statuses(runner)]).toEqual([4, ['failed', 'completed']])
    expect(errors).toMatchObject([{ code: 'WORKER_CRASHED', message: expect.stringContaining('"killer"') }])
    const resuming = runner.resume(chain('killer', defineNode({ id: 'step', exec: () => {} })), 'killer')
    await pass(100)
    expect((await resuming).status).toBe('completed')
  })

  test('goes on if it makes progress between the crashes', async () => {
    const store = memoryStore()
    await new Runner({ store }).create('flow')
    const seen = new Set()
    const makeFlows = (die) => {
      const dieOnce = (id) =>
        defineNode({ id, exec: () => (seen.has(id) ? undefined : seen.add(id) && die()) })
      return [chain('flow', ...['a', 'b', 'c', 'd'].map(dieOnce))]
    }
    const { deaths } = await workThroughCrashes(store, makeFlows, { maxCrashes: 2 })
    expect([deaths, await statuses(new Runner({ store }))]).toEqual([4, ['completed']])
  })
})

describe('the calls to the store', () => {
  test('do not grow with the runs that sleep', async () => {
    const { store, calls } = counted(memoryStore())
    const runner = new Runner({ store })
    await Promise.all(Array.from({ length: 200 }, () => runner.start(napFlow())))
    calls.length = 0
    startWork(store, [napFlow()])
    await pass(9900)
    expect(calls).toEqual(Array(50).fill('listDue'))
  })

  test('are one shared poll and the renewal of each lease, for runs that are in a long step or watched', async () => {
    const { store, calls } = counted(memoryStore())
    const flow = new Flow(defineNode({ exec: () => forever() }))
    const runs = Array.from({ length: 100 }, (_, index) =>
      new Runner({ store }).start(flow, {}, { runId: `${index}` }),
    )
    await new Runner({ store }).start(new Flow(new AskNode()), {}, { runId: 'paused' })
    const watching = (async () => {
      for await (const _ of new Runner({ store }).watch('paused'));
    })()
    await pass(1000)
    calls.length = 0
    await pass(15_000)
    const count = (name) => calls.filter((called) => called === name).length
    expect([count('peek'), count('update'), calls.length]).toEqual([75, 400, 475])
    for (const { runId } of await store.list({})) await new Runner({ store }).cancel(runId)
    await pass(300)
    await watching
    expect((await Promise.all(runs)).map(({ status }) => status)).toEqual(Array(100).fill('cancelled'))
  })
})

describe('a schedule', () => {
  const report = chain('report', new Node())
  const runIds = async (store) => (await store.list({})).map(({ runId }) => runId).reverse()
  /** Jumps to just before `time`, and goes on until all timers have seen the jump. */
  async function reach(time) {
    vi.setSystemTime(time - 30_000)
    await pass(31_000)
  }

  test('starts one run per tick among several processes, by the local time across a change of the clocks', async () => {
    const store = memoryStore()
    const schedule = {
      flow: report,
      cron: '0 9 * * *',
      timezone: 'Europe/Paris',
      input: (tick) => ({ tick }),
      params: { team: 'ops' },
    }
    for (const _ of [1, 2]) startWork(store, { daily: report }, { schedules: [schedule] })
    await reach(START + 8 * HOUR)
    await reach(START + DAY + 7 * HOUR)
    expect(await runIds(store)).toEqual(['daily@2027-03-27T08:00:00Z', 'daily@2027-03-28T07:00:00Z'])
    expect(await new Runner({ store }).get('daily@2027-03-27T08:00:00Z')).toMatchObject({
      status: 'completed',
      memory: { tick: new Date(START + 8 * HOUR) },
      params: { team: 'ops' },
    })
  })

  test('makes up for ticks within catchUpMs, apart from another schedule of its flow', async () => {
    const store = memoryStore()
    vi.setSystemTime(START + 60_000)
    const hourly = { flow: 'report', cron: '0 * * * *' }
    startWork(store, [report], { schedules: [hourly, { ...hourly, catchUpMs: 2 * HOUR }] })
    await pass(100)
    expect(await runIds(store)).toEqual(['report-2@2027-03-26T23:00:00Z', 'report-2@2027-03-27T00:00:00Z'])
  })

  test('gives each run its own budget and prices', async () => {
    const store = memoryStore()
    const perform = async (spend) => void spend({ inputTokens: 1e6, outputTokens: 0 })
    class Spend extends Node {
      async exec() {
        for (const page of [1, 2, 3])
          await makeCall(this, { kind: 'model', name: 'model', request: { page }, perform })
      }
    }
    const spending = { budget: { cost: 6 }, prices: { model: { input: 3, output: 0 } } }
    startWork(store, [chain('spend', new Spend())], {
      schedules: [{ flow: 'spend', cron: '0 * * * *', catchUpMs: 2 * HOUR, ...spending }],
    })
    await pass(500)
    const paused = {
      status: 'paused',
      usage: { calls: 2, cost: 6 },
      pending: [{ question: { kind: 'budget' } }],
    }
    expect(await new Runner({ store }).list()).toMatchObject([paused, paused])
  })

  test('keeps a tick through an outage of the store, and reports those that it skips after a long one', async () => {
    const store = memoryStore()
    vi.spyOn(store, 'create').mockRejectedValueOnce(new Error('Restarting'))
    const { errors } = startWork(store, [report], { schedules: [{ flow: 'report', cron: '0 * * * *' }] })
    await reach(START + HOUR + 1000)
    await reach(START + DAY + HOUR / 2)
    expect([await runIds(store), errors.map(({ code }) => code)]).toEqual([
      ['report@2027-03-27T01:00:00Z'],
      ['STORE_FAILED', 'TICK_MISSED'],
    ])
  })

  test.each([
    [{ flow: 'reprot' }, 'Did you mean "report"?'],
    [{ flow: napFlow() }, 'none of those given (report)'],
    [{ cron: 'every day' }, 'a wrong "cron" or "timezone"'],
    [{ cron: '0 0 30 2 *' }, 'never comes'],
    [{ timezone: 'Paris' }, 'Invalid time zone'],
    [{ budget: { call: 5 } }, 'Did you mean "calls"?'],
    [{ budget: { cost: 5 } }, 'needs "prices"'],
    [{ timeZone: 'UTC' }, 'Did you mean "timezone"?'],
  ])('is refused at once if it is wrong (%#)', async (given, message) => {
    const schedules = [{ flow: 'report', cron: '* * * * *', ...given }]
    await expect(startWork(memoryStore(), [report], { schedules }).done).rejects.toThrow(message)
  })
})
