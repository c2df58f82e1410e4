import { AskNode, EventStreamer, getRunContext } from '@packflow/core'
import { postgresStore } from '@packflow/durable/postgres'
import { Redis } from 'ioredis'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { startRelay } from '../../../../test-support/services/relay'
import { databaseUrl, deleteKeys, redisUrl, withKeys } from '../../../../test-support/services/scratch'
import { chain, gate, step, testCluster } from '../test-support/test-cluster'

test('runs spread over the workers, each of which keeps to its concurrency', async () => {
  const { startWorker, finish, place, queue } = testCluster()
  const full = gate()
  const running = { a: 0, b: 0 }
  for (const name of ['a', 'b']) {
    const work = () => {
      running[name]++
      return full.opened
    }
    startWorker({ flows: { flow: chain(step('work', work)) }, concurrency: 2 })
  }
  const runs = Promise.all(Array.from({ length: 6 }, () => finish('flow')))
  const jobs = queue('runs')
  await expect.poll(async () => [running, await jobs.getWaitingCount()]).toEqual([{ a: 2, b: 2 }, 2])
  full.open()
  expect((await runs).map(({ status }) => status)).toEqual(Array(6).fill('completed'))
  const keysOfRuns = async (_, keys) => keys.filter((key) => /:(run-|de:|dn:)/.test(key))
  await expect.poll(() => withKeys(place.prefix, keysOfRuns)).toEqual([])
})

test("runs get the worker's secrets and streamer, over a Redis client that stays open", async () => {
  const { startWorker, finish } = testCluster()
  const connection = new Redis(redisUrl, { maxRetriesPerRequest: null })
  onTestFinished(() => connection.disconnect())
  const eventStreamer = new EventStreamer()
  const flows = { flow: chain(step('measure', (secret) => secret.length)) }
  const worker = startWorker({ flows, connection, eventStreamer, secrets: { input: 'hunter2' } })
  const { runId, memory } = await finish('flow')
  await worker.close()
  expect(memory).toEqual({ trail: [7] })
  expect(eventStreamer.getEvents({ runId, type: 'run_end' })).toHaveLength(1)
  expect(await connection.ping()).toBe('PONG')
})

test('each run has its params, and its own context and secrets, in local and in remote execs', async () => {
  const { client, startWorker } = testCluster()
  function exec(secret) {
    return `${this.params.user} ${getRunContext(this).db()} ${secret.length}`
  }
  startWorker({
    flows: { flow: chain(step('local', exec), step('remote', exec)) },
    remote: ['remote'],
    context: ({ params }) => ({ db: () => `db of ${params.user}` }),
    secrets: async ({ params }) => ({ input: `key-${params.user}` }),
  })
  const trailOf = async (user) =>
    (await client.wait(await client.submit('flow', {}, { params: { user } }))).memory.trail
  expect(await Promise.all(['ann', 'bo'].map(trailOf))).toEqual([
    Array(2).fill('ann db of ann 7'),
    Array(2).fill('bo db of bo 6'),
  ])
})

test('ready rejects if the store cannot be used', async () => {
  const { startWorker, place } = testCluster()
  const store = postgresStore(databaseUrl, { schema: place.schema, create: false })
  onTestFinished(() => store.close())
  const worker = startWorker({ flows: { flow: chain(step('a')) }, store })
  await expect(worker.ready()).rejects.toMatchObject({ code: 'NOT_A_STORE' })
})

test('an onError that rejects is told, and causes no unhandled rejection', async () => {
  const { startWorker, finish } = testCluster()
  const unhandled = vi.fn()
  process.on('unhandledRejection', unhandled)
  onTestFinished(() => void process.off('unhandledRejection', unhandled))
  const codes = []
  async function onError({ code }) {
    codes.push(code)
    throw new Error('The pager is down')
  }
  startWorker({ flows: { flow: chain(step('a')) }, onError, maxUnservedMs: 0 })
  await finish('unknown')
  expect((await finish('flow')).status).toBe('completed')
  expect([codes, unhandled.mock.calls]).toEqual([['UNKNOWN_FLOW'], []])
})

describe('a run that cannot start', () => {
  test('fails with the names of the flows that there are, and can be resumed once its own is', async () => {
    const { client, runner, startWorker, finish } = testCluster()
    const old = startWorker({ flows: { research: chain(step('a')) }, maxUnservedMs: 300 })
    const { runId, status, error } = await finish('reserch')
    expect([status, error.code]).toEqual(['failed', 'UNKNOWN_FLOW'])
    expect(error.message).toBe('The worker has no flow "reserch", only "research". Did you mean "research"?')
    expect((await runner.events(runId)).at(-1).payload).toMatchObject({
      status: 'failed',
      error: error.message,
    })
    await old.close()
    startWorker({ flows: { reserch: chain(step('b')) } })
    await client.resume(runId)
    expect((await client.wait(runId)).memory.trail).toEqual(['b'])
  })

  test('fails with the difference if its flow has changed, unless the worker allows changes', async () => {
    const { client, runner, startWorker } = testCluster()
    const { runId, pending } = await runner.start(chain(new AskNode({ id: 'ask' })), {}, { flowName: 'flow' })
    const flows = { flow: chain(new AskNode({ id: 'ask' }), step('added')) }
    const strict = startWorker({ flows, maxUnservedMs: 300 })
    await client.answer(runId, { [pending[0].id]: 'yes' })
    const { error } = await client.wait(runId)
    expect([error.code, error.message]).toEqual(['GRAPH_CHANGED', expect.stringMatching(/\+ .*added/)])
    await strict.close()
    startWorker({ flows, allowChanges: true })
    await client.resume(runId)
    expect((await client.wait(runId)).memory.trail).toEqual(['added'])
  })
})

describe('the store is the truth', () => {
  test('a run that was stored and never queued is run, unless its flow is not one of this cluster', async () => {
    const { client, runner, startWorker } = testCluster()
    await startWorker({ flows: { flow: chain(step('a')) }, leaseMs: 500 }).ready()
    const foreign = await runner.create('foreign')
    for (let round = 0; round < 2; round++)
      expect((await client.wait(await runner.create('flow'))).status).toBe('completed')
    expect((await runner.get(foreign)).status).toBe('running')
  })

  test('when Redis loses its data, queued runs are queued again and a running one runs once', async () => {
    const { client, startWorker, place } = testCluster()
    const lost = gate()
    const exec = vi.fn((input) => lost.opened.then(() => input))
    startWorker({ flows: { flow: chain(step('a', exec)) }, concurrency: 1, leaseMs: 1500 })
    const runIds = []
    for (const input of [1, 2, 3]) runIds.push(await client.submit('flow', { input }))
    await expect.poll(() => exec).toHaveBeenCalled()
    await deleteKeys(place.prefix)
    lost.open()
    for (const runId of runIds) expect((await client.wait(runId)).status).toBe('completed')
    expect(exec.mock.calls).toEqual([[1], [2], [3]])
  })

  test.each([
    ['less than reconnectMs repeats nothing', 30_000, 1],
    ['more than reconnectMs repeats only the exec that could not be stored', 0, 2],
  ])('an outage of the database for %s', async (_, reconnectMs, calls) => {
    const { client, runner, startWorker, place, errors } = testCluster()
    const database = await startRelay(databaseUrl)
    const store = postgresStore(database.url, { schema: place.schema, reconnectMs })
    onTestFinished(() => store.close())
    const away = gate()
    const [first, second] = [vi.fn(() => 'first'), vi.fn(() => away.opened)]
    startWorker({ flows: { flow: chain(step('first', first), step('second', second)) }, store, leaseMs: 500 })
    const runId = await client.submit('flow')
    await expect.poll(() => second).toHaveBeenCalled()
    await database.kill()
    away.open('second')
    await expect.poll(async () => (await runner.get(runId)).isActive).toBe(false)
    await expect.poll(() => errors.some(({ code }) => code === 'STORE_FAILED')).toBe(reconnectMs === 0)
    await database.start()
    expect((await client.wait(runId)).memory.trail).toEqual(['first', 'second'])
    expect([first.mock.calls.length, second.mock.calls.length]).toEqual([1, calls])
  })
})

test('crashes do not add up while the run makes progress between them', async () => {
  const { client, store, startWorker } = testCluster()
  const runId = await client.submit('flow')
  const crashedIn = new Set()
  /** The first call of each step leaves the run as a dead worker would. */
  async function exec() {
    if (crashedIn.has(this.id)) return this.id
    crashedIn.add(this.id)
    const lease = { owner: `dead in ${this.id}`, durationMs: 1 }
    while (!(await store.update(runId, (await store.get(runId)).revision, { lease })));
  }
  const flow = chain(...['a', 'b', 'c'].map((id) => step(id, exec)))
  startWorker({ flows: { flow }, leaseMs: 500, maxCrashes: 2 })
  expect((await client.wait(runId)).memory.trail).toEqual(['a', 'b', 'c'])
})

test('a run whose data the store refuses every time fails, and is not paid for without end', async () => {
  const { store, startWorker, finish } = testCluster()
  const refuse = (entry) => {
    if (entry?.state.includes('unwelcome')) throw new Error('Value too long')
  }
  const fussy = {
    ...store,
    append: async (runId, owner, entry) => refuse(entry) ?? store.append(runId, owner, entry),
  }
  const exec = vi.fn(() => 'unwelcome')
  startWorker({ flows: { flow: chain(step('a', exec)) }, store: fussy, leaseMs: 2000, maxCrashes: 3 })
  const { error } = await finish('flow')
  expect([error.code, error.message]).toEqual(['STORE_FAILED', expect.stringContaining('Value too long')])
  expect(exec).toHaveBeenCalledTimes(3)
})

describe('closing', () => {
  async function closeMidStep(close) {
    const { client, startWorker, errors } = testCluster()
    const [started, allowed] = [gate(), gate()]
    const flowOn = (name, exec) => ({
      flow: chain(
        step('first', exec),
        step('second', () => `second on ${name}`),
      ),
    })
    // No lease runs out in this test, so only a hand-over can move the run.
    const leaseMs = 600_000
    const exec = function () {
      started.open(this.signal)
      return allowed.opened
    }
    const worker = startWorker({ flows: flowOn('old', exec), leaseMs })
    const runId = await client.submit('flow')
    const signal = await started.opened
    startWorker({ flows: flowOn('new', () => 'first on new'), leaseMs })
    await close(worker, () => allowed.open('first on old'))
    return { trail: (await client.wait(runId)).memory.trail, isAborted: signal.aborted, errors }
  }

  test('lets the step end, and hands the run on', async () => {
    expect(await closeMidStep((worker, endStep) => Promise.all([worker.close(), endStep()]))).toEqual({
      trail: ['first on old', 'second on new'],
      isAborted: false,
      errors: [],
    })
  })

  test('now aborts the step, also after a patient close', async () => {
    expect(
      await closeMidStep((worker) => Promise.all([worker.close(), worker.close({ now: true })])),
    ).toEqual({
      trail: ['first on new', 'second on new'],
      isAborted: true,
      errors: [],
    })
  })
})
