import { once } from 'node:events'
import {
  BackpackNode,
  defineNode,
  Flow,
  Node,
  NonRetryableError,
  ParallelBatchFlow,
  ParallelBatchNode,
} from '@packflow/core'
import { QueueEvents, Worker } from 'bullmq'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { deleteKeys, withKeys } from '../../../../test-support/services/scratch'
import { aborted, chain, gate, step, testCluster } from '../test-support/test-cluster'

function batch(exec, options) {
  class Items extends ParallelBatchNode {
    prep(memory) {
      return memory.items
    }
    exec(item) {
      return exec.call(this, item)
    }
    post(memory, _items, results) {
      memory.results = results
    }
  }
  return new Flow(new Items({ id: 'items', ...options }))
}

const range = (length) => Array.from({ length }, (_, index) => index)

async function dumpCalls(redis, keys) {
  const jobs = keys.filter((key) => /:exec-[^:]+$/.test(key))
  return JSON.stringify(await Promise.all(jobs.map((key) => redis.hgetall(key))))
}

/** Runs a flow on one worker, with the node "far" remote. */
async function runRemotely(flow, input, options) {
  const cluster = testCluster()
  cluster.startWorker({ flows: { flow }, remote: ['far'], ...options })
  return { ...cluster, ...(await cluster.finish('flow', input)) }
}

test("one run's items are served by all workers at once, and come back in order", async () => {
  const { startWorker, finish, errors } = testCluster()
  const allBusy = gate()
  let running = 0
  for (const worker of ['a', 'b', 'c']) {
    const exec = async (item) => {
      if (++running === 6) allBusy.open()
      await allBusy.opened
      return { item, worker }
    }
    startWorker({ flows: { wide: batch(exec) }, remote: ['items'], remoteConcurrency: 2 })
  }
  const { results } = (await finish('wide', { items: range(30) })).memory
  expect(results.map(({ item }) => item)).toEqual(range(30))
  expect([new Set(results.map(({ worker }) => worker)).size, running, errors]).toEqual([3, 30, []])
})

test('there is no deadlock when every worker is busy with a run', async () => {
  const { startWorker, finish } = testCluster()
  const flows = { wide: batch((item) => item * 2) }
  for (const _ of range(2)) startWorker({ flows, remote: ['items'], concurrency: 1 })
  const runs = await Promise.all(range(5).map(() => finish('wide', { items: [1, 2, 3] })))
  expect(runs.map(({ memory }) => memory.results)).toEqual(Array(5).fill([2, 4, 6]))
})

test('the rate limit holds for the whole cluster', async () => {
  const { startWorker, client, queue } = testCluster()
  const exec = vi.fn()
  const remoteRateLimit = { max: 3, durationMs: 600_000 }
  const options = { flows: { wide: batch(exec) }, remote: ['items'], remoteRateLimit }
  await Promise.all(range(3).map(() => startWorker(options).ready()))
  await client.submit('wide', { items: range(10) })
  const execs = queue('execs')
  await expect.poll(() => execs.getJobCounts('completed', 'wait')).toMatchObject({ completed: 3, wait: 7 })
  expect([exec.mock.calls.length, (await execs.getRateLimitTtl(3)) > 0]).toEqual([3, true])
})

describe('a remote exec', () => {
  test('has the same `this`, result and events as a local one', async () => {
    class Far extends Node {
      static inputs = { count: z.number().default(3) }
      connection = () => 'unsendable'
      prep() {
        this.fromPrep = new Set([1n])
        return new Date(0)
      }
      exec(date) {
        this.emit('custom', { note: 'hello', date })
        this.fromExec = [...this.fromPrep, this.connection()]
        const { id, namespace, curRetry, maxRetries, inputs, params, idempotencyKey } = this
        const key = idempotencyKey.replace(/^[^:]+/, '')
        return {
          date,
          id,
          namespace,
          curRetry,
          maxRetries,
          inputs,
          key,
          page: params.page,
          unit: params.unit(),
        }
      }
      post(memory, _date, result) {
        memory.seen = { ...result, fromExec: this.fromExec }
      }
    }
    class Pages extends ParallelBatchFlow {
      prep() {
        return [{ page: 2 }]
      }
    }
    const far = new Far({ id: 'far', maxRetries: 2, params: { page: 1, unit: () => 'cm' } })
    const flow = new Flow(new Pages(far, { id: 'pages' }), { namespace: 'app' })
    const { runner, runId, memory, queue } = await runRemotely(flow)
    const local = await runner.start(flow)
    expect(memory.seen).toMatchObject({
      page: 2,
      unit: 'cm',
      inputs: { count: 3 },
      fromExec: [1n, 'unsendable'],
    })
    expect(memory).toEqual(local.memory)
    const eventsOf = async (id) =>
      (await runner.events(id)).map(({ type, nodeId, payload }) => [
        type,
        nodeId,
        type === 'custom' && payload,
      ])
    expect(await eventsOf(runId)).toEqual(await eventsOf(local.runId))
    expect(await queue('execs').getCompletedCount()).toBe(1)
  })

  test('can be that of defineNode', async () => {
    const far = defineNode({
      id: 'far',
      inputs: { text: z.string() },
      outputs: { length: z.number() },
      exec: ({ text }, { signal }) => ({ length: signal.aborted ? 0 : text.length }),
    })
    expect((await runRemotely(new Flow(far), { text: 'four' })).memory.length).toBe(4)
  })

  test("is retried as its node says, with one key, and its error reaches the node's fallback", async () => {
    const attempts = []
    class Far extends Node {
      exec() {
        attempts.push([this.curRetry, this.idempotencyKey])
        // As an HTTP client's, which holds its socket.
        throw Object.assign(new RangeError('Busy'), { status: 429, retryAfterMs: 5, socket: () => {} })
      }
      execFallback(_input, error) {
        return [error instanceof RangeError, error.message, error.status, error.retryCount]
      }
      post(memory, _input, result) {
        memory.result = result
      }
    }
    const { memory, runner, runId } = await runRemotely(new Flow(new Far({ id: 'far', maxRetries: 3 })))
    expect(memory.result).toEqual([true, 'Busy', 429, 2])
    expect(attempts).toEqual(range(3).map((attempt) => [attempt, attempts[0][1]]))
    const retries = (await runner.events(runId)).filter(({ type }) => type === 'retry')
    expect(retries.map(({ payload }) => payload.waitMs)).toEqual([5, 5])
  })

  test('is not retried after any kind of NonRetryableError, and is called anew when the run is resumed', async () => {
    class RefusedError extends NonRetryableError {}
    const exec = vi.fn(() => 'done').mockRejectedValueOnce(new RefusedError('No', { code: 'REFUSED' }))
    const { error, client, runId } = await runRemotely(chain(step('far', exec, { maxRetries: 3 })))
    expect(error).toMatchObject({ name: 'RefusedError', code: 'REFUSED', nodeId: 'far' })
    await client.resume(runId)
    expect((await client.wait(runId)).memory.trail).toEqual(['done'])
  })

  test('is aborted when its attempt times out', async () => {
    const stopped = gate()
    function exec() {
      return this.curRetry === 0
        ? aborted(this.signal).then(stopped.open)
        : stopped.opened.then(() => 'later')
    }
    const { memory } = await runRemotely(chain(step('far', exec, { timeoutMs: 1000, maxRetries: 5 })))
    expect(memory.trail).toEqual(['later'])
  })

  test('gets secrets, which Redis never holds', async () => {
    const { client, startWorker, place } = testCluster()
    const [started, looked] = [gate(), gate()]
    const exec = (secret) => {
      started.open(secret)
      return looked.opened.then(() => `Bearer ${secret}`)
    }
    const flows = { flow: chain(step('far', exec)) }
    startWorker({ flows, remote: ['far'], secrets: { input: 'hunter2' } })
    const runId = await client.submit('flow')
    expect(await started.opened).toBe('hunter2')
    const request = await withKeys(place.prefix, dumpCalls)
    looked.open()
    await client.wait(runId)
    expect(request + (await withKeys(place.prefix, dumpCalls))).toMatch(/idempotencyKey.*Bearer/)
    expect(request + (await withKeys(place.prefix, dumpCalls))).not.toContain('hunter2')
  })

  class Peek extends BackpackNode {
    _exec() {
      return this.unpack('items')
    }
  }
  function readInputs() {
    return this.inputs
  }

  test.each([
    [
      'returns what the codec cannot hold',
      chain(step('far', () => ({ call() {} }))),
      /"far" cannot exchange.*call.*function/,
    ],
    ['reads the Backpack', new Flow(new Peek({ id: 'far' })), /"far" is remote.*Read it in prep/],
    ["reads a batch's inputs", batch(readInputs, { id: 'far' }), /"far" is remote.*into each item/],
  ])('that %s fails clearly', async (_, flow, message) => {
    expect((await runRemotely(flow, { items: [1] })).error.message).toMatch(message)
  })

  test.each([
    ['warns', (input) => input.list.push(1), 1],
    ['does not warn if it returns it', (input) => Object.assign(input, { list: [1] }), 0],
  ])('that changes its input %s', async (_, exec, warnings) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    await runRemotely(chain(step('far', exec)), { input: { list: [] } })
    expect(warn.mock.calls).toEqual(Array(warnings).fill([expect.stringContaining('changed its input')]))
  })
})

test('an error that arrives without the class which the node tests for gets a warning', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  class Throttled extends Error {}
  const { startWorker, finish } = testCluster()
  const retryIf = (error) => error instanceof Throttled
  const node = step('far', () => Promise.reject(new Throttled('429')), { maxRetries: 2, retryIf })
  startWorker({ flows: { flow: chain(node) }, remote: ['far'] })
  await finish('flow')
  expect(warn.mock.calls).toEqual([[expect.stringContaining('its Throttled arrives without that class')]])
})

test('items that assign one field at once, and so lose an update, get a warning', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { startWorker, finish } = testCluster()
  const flow = batch(function (item) {
    this.total = (this.total ?? 0) + item
  })
  startWorker({ flows: { flow }, remote: ['items'] })
  await finish('flow', { items: [1] })
  expect(warn.mock.calls).toEqual([])
  await finish('flow', { items: [1, 2] })
  expect(warn.mock.calls).toEqual([[expect.stringContaining('several of its items assigned "total"')]])
})

test('cancelling a run aborts its running items, and drops those that are queued', async () => {
  const { client, startWorker, queue } = testCluster()
  const signals = []
  function exec() {
    signals.push(this.signal)
    return new Promise(() => {})
  }
  startWorker({ flows: { wide: batch(exec) }, remote: ['items'], remoteConcurrency: 2 })
  const runId = await client.submit('wide', { items: range(20) })
  const execs = queue('execs')
  await expect.poll(() => execs.getJobCounts('active', 'wait')).toMatchObject({ active: 2, wait: 18 })
  await expect.poll(() => signals).toHaveLength(2)
  await client.cancel(runId)
  await expect.poll(() => execs.getJobCountByTypes('active', 'wait')).toBe(0)
  expect(signals.map((signal) => signal.aborted)).toEqual([true, true])
})

test('a result leaves Redis after ten minutes, also when no call follows it', async () => {
  const { queue, place } = await runRemotely(chain(step('far')), {}, { leaseMs: 500 })
  const execs = queue('execs')
  await expect.poll(() => execs.getCompletedCount()).toBe(1)
  const [old] = await execs.getCompleted()
  const age = (minutes) =>
    withKeys(place.prefix, async (redis) => {
      const finishedOn = Date.now() - minutes * 60_000
      await redis.hset(execs.toKey(old.id), { finishedOn })
      await redis.zadd(execs.toKey('completed'), finishedOn, old.id)
    })
  await age(9)
  const sweeps = new QueueEvents('runs', { connection: { url: place.redisUrl }, prefix: place.prefix })
  onTestFinished(() => sweeps.close())
  for (let count = 0; count < 2; count++) await once(sweeps, 'completed')
  expect(await execs.getCompletedCount()).toBe(1)
  await age(11)
  await expect.poll(() => execs.getJob(old.id), { timeout: 10_000 }).toBeUndefined()
})

test('calls that Redis loses are sent again', async () => {
  const { client, startWorker, queue, place } = testCluster()
  const lost = gate()
  const flows = { wide: batch((item) => lost.opened.then(() => item)) }
  startWorker({ flows, remote: ['items'], remoteConcurrency: 1, leaseMs: 1500 })
  const runId = await client.submit('wide', { items: range(4) })
  const execs = queue('execs')
  await expect.poll(() => execs.getWaitingCount()).toBe(3)
  await deleteKeys(place.prefix)
  lost.open()
  expect((await client.wait(runId)).memory.results).toEqual(range(4))
})

test('a worker that has lost its hold on a call does not deliver its result', async () => {
  const { client, startWorker, place, errors } = testCluster()
  const [first, second] = [gate(), gate()]
  const exec = vi.fn(() => second.opened).mockReturnValueOnce(first.opened)
  const options = {
    flows: { flow: chain(step('far', exec)) },
    remote: ['far'],
    concurrency: 1,
    leaseMs: 1500,
  }
  for (const _ of range(2)) startWorker(options)
  const runId = await client.submit('flow')
  await expect.poll(() => exec).toHaveBeenCalled()
  await withKeys(place.prefix, (redis, keys) => redis.del(keys.find((key) => /:exec-.*:lock$/.test(key))))
  await expect.poll(() => exec).toHaveBeenCalledTimes(2)
  first.open('stale')
  await expect.poll(() => errors.some(({ cause }) => /moveToFinished/.test(cause?.message))).toBe(true)
  expect(await withKeys(place.prefix, dumpCalls)).not.toContain('stale')
  second.open('fresh')
  expect((await client.wait(runId)).memory.trail).toEqual(['fresh'])
})

test('a call that is lost between being fetched and being started is not started', async () => {
  const { startWorker, finish, place } = testCluster()
  const { processJob } = Worker.prototype
  let isLost = false
  vi.spyOn(Worker.prototype, 'processJob').mockImplementation(async function (job, ...rest) {
    if (job.name === 'far' && !isLost) {
      isLost = true
      await deleteKeys(place.prefix)
    }
    return processJob.call(this, job, ...rest)
  })
  const exec = vi.fn()
  startWorker({ flows: { flow: chain(step('far', exec)) }, remote: ['far'], leaseMs: 1500 })
  expect([(await finish('flow')).status, isLost, exec.mock.calls.length]).toEqual(['completed', true, 1])
})

test("a run's next owner takes up the calls that are under way, and repeats only the aborted", async () => {
  const { client, startWorker } = testCluster()
  const allowed = gate()
  const calls = { old: [], new: [] }
  const start = (name) => {
    const exec = (item) => calls[name].push(item) && allowed.opened.then(() => item)
    return startWorker({
      flows: { wide: batch(exec) },
      remote: ['items'],
      remoteConcurrency: 2,
      leaseMs: 600_000,
    })
  }
  const old = start('old')
  const runId = await client.submit('wide', { items: range(6) })
  await expect.poll(() => calls.old).toHaveLength(2)
  start('new')
  await expect.poll(() => calls.new).toHaveLength(2)
  await old.close({ now: true })
  allowed.open()
  expect((await client.wait(runId)).memory.results).toEqual(range(6))
  expect([calls.old.length, calls.new.toSorted()]).toEqual([2, range(6)])
})

test('a finished call is not repeated when the owner of a resumed run dies', async () => {
  const { client, store, startWorker } = testCluster()
  const runId = await client.submit('flow')
  const exec = vi.fn(() => 'repeated')
  exec.mockRejectedValueOnce(new Error('Not yet')).mockImplementationOnce(async () => {
    const lease = { owner: 'dead', durationMs: 500 }
    while (!(await store.update(runId, (await store.get(runId)).revision, { lease })));
    return 'done'
  })
  startWorker({ flows: { flow: chain(step('far', exec)) }, remote: ['far'], leaseMs: 1000 })
  expect((await client.wait(runId)).status).toBe('failed')
  await client.resume(runId)
  expect((await client.wait(runId)).memory.trail).toEqual(['done'])
})

test('the last worker serves its own remote calls while it closes', async () => {
  const { client, runner, startWorker } = testCluster()
  const allowed = gate()
  const exec = vi.fn((item) => allowed.opened.then(() => item))
  const worker = startWorker({ flows: { wide: batch(exec) }, remote: ['items'], remoteConcurrency: 1 })
  const runId = await client.submit('wide', { items: range(3) })
  await expect.poll(() => exec).toHaveBeenCalled()
  await Promise.all([worker.close(), allowed.open()])
  expect((await runner.get(runId)).memory.results).toEqual(range(3))
})
