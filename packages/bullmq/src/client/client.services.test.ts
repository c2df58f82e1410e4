import { AskNode, Flow, Node, ParallelFlow } from '@packflow/core'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { startRelay } from '../../../../test-support/services/relay'
import { redisUrl } from '../../../../test-support/services/scratch'
import { createClient } from '../index'
import { aborted, chain, gate, step, testCluster } from '../test-support/test-cluster'

class Approve extends AskNode {
  prep() {
    return 'Publish?'
  }
  post(memory, _question, answer) {
    memory.verdict = answer
  }
}

test('a run that is submitted before any worker exists is run by the first', async () => {
  const { client, startWorker, errors } = testCluster()
  const input = new Map([['when', new Date(0)]])
  const runId = await client.submit('echo', { input })
  startWorker({ flows: { echo: chain(step('echo', (given) => given)) } })
  expect(await client.wait(runId)).toMatchObject({
    flowName: 'echo',
    status: 'completed',
    memory: { trail: [input] },
  })
  expect(errors).toEqual([])
})

test.each(['order-7', '7', 'a:b', '0:x 日本語'])(
  'submitting "%s" again makes no second run',
  async (runId) => {
    const { client, runner, startWorker, queue, finish } = testCluster()
    const exec = vi.fn((input) => input)
    const submit = (input) => client.submit('flow', { input }, { runId })
    expect(await Promise.all([submit('first'), submit('first'), submit('first')])).toEqual([
      runId,
      runId,
      runId,
    ])
    expect(await queue('runs').getWaitingCount()).toBe(1)
    startWorker({ flows: { flow: chain(step('a', exec)), other: chain(step('b')) }, concurrency: 1 })
    await client.wait(runId)
    await submit('late')
    await finish('other')
    expect((await client.wait(runId)).memory.trail).toEqual(['first'])
    expect([exec.mock.calls.length, (await runner.list({ flowName: 'flow' })).length]).toEqual([1, 1])
    await expect(client.submit('other', {}, { runId })).rejects.toThrow(
      'exists as a run of "flow", not of "other"',
    )
  },
)

test('a paused run holds no worker, and goes on in another once it is answered', async () => {
  const { client, startWorker, finish } = testCluster()
  const draft = vi.fn(() => 'draft')
  const flows = { review: chain(step('draft', draft), new Approve()), other: chain(step('b')) }
  const first = startWorker({ flows, concurrency: 1 })
  const { runId, status, pending, isActive } = await finish('review')
  expect([status, pending[0].question, isActive]).toEqual(['paused', 'Publish?', false])
  expect((await finish('other')).status).toBe('completed')
  await first.close()

  await expect(client.answer(runId, { wrong: 'yes' })).rejects.toMatchObject({ code: 'UNKNOWN_QUESTION' })
  await client.answer(runId, { [pending[0].id]: 'yes' })
  startWorker({ flows })
  expect((await client.wait(runId)).memory).toEqual({ trail: ['draft'], verdict: 'yes' })
  expect(draft).toHaveBeenCalledOnce()
})

test('an answer that is given the moment a run pauses needs no sweep, and one that does not fit is asked again', async () => {
  const { client, startWorker, runner } = testCluster()
  const flow = new Flow(new Approve({ answer: z.enum(['yes']) }))
  await startWorker({ flows: { flow }, leaseMs: 600_000 }).ready()
  const review = async () => {
    const runId = await client.submit('flow')
    let pending = []
    while (pending.length === 0) [{ pending }] = [await runner.get(runId)]
    await client.answer(runId, { [pending[0].id]: 'maybe' })
    expect((await client.wait(runId)).pending[0].problem).toContain('yes')
    await client.answer(runId, { [pending[0].id]: 'yes' })
    return (await client.wait(runId)).memory.verdict
  }
  expect(await Promise.all(Array.from({ length: 10 }, review))).toEqual(Array(10).fill('yes'))
})

test('an answer reaches a run while another branch is still running', async () => {
  const { client, runner, startWorker } = testCluster()
  const answered = gate()
  const ask = new Approve()
  ask.next(step('after', () => answered.open()))
  const split = new Node().on('default', ask).on(
    'default',
    step('slow', () => answered.opened),
  )
  startWorker({ flows: { flow: new ParallelFlow(split) } })
  const runId = await client.submit('flow')
  await expect.poll(async () => (await runner.get(runId)).pending).toHaveLength(1)
  const { pending, isActive } = await runner.get(runId)
  await client.answer(runId, { [pending[0].id]: 'yes' })
  expect([isActive, await client.wait(runId)]).toMatchObject([
    true,
    { status: 'completed', memory: { verdict: 'yes' } },
  ])
})

test('cancelling aborts a running exec, and keeps a queued run from starting', async () => {
  const { client, startWorker, finish, errors } = testCluster()
  const started = gate()
  const slow = vi.fn(function () {
    started.open(this.signal)
    return new Promise(() => {})
  })
  startWorker({ flows: { slow: chain(step('slow', slow)), other: chain(step('b')) }, concurrency: 1 })
  const running = await client.submit('slow')
  const stopped = aborted(await started.opened)
  const queued = await client.submit('slow')
  await client.cancel(queued)
  await client.cancel(running)
  await stopped
  await finish('other')
  expect([(await client.wait(running)).status, (await client.wait(queued)).status]).toEqual([
    'cancelled',
    'cancelled',
  ])
  expect([slow.mock.calls.length, errors]).toEqual([1, []])
})

test('a failed run stays failed until it is resumed, and then goes on from the failure', async () => {
  const { client, startWorker, finish } = testCluster()
  const first = vi.fn(() => 'first')
  const flaky = vi.fn(() => 'second').mockRejectedValueOnce(new Error('Out of credit'))
  const flows = { flow: chain(step('first', first), step('flaky', flaky)), other: chain(step('b')) }
  startWorker({ flows, concurrency: 1 })
  const { runId, error } = await finish('flow')
  expect(error).toMatchObject({ message: 'Out of credit', nodeId: 'flaky' })
  await client.submit('flow', {}, { runId })
  await finish('other')
  expect((await client.wait(runId)).status).toBe('failed')

  await client.resume(runId)
  expect((await client.wait(runId)).memory.trail).toEqual(['first', 'second'])
  expect(first).toHaveBeenCalledOnce()
})

test('with storeEvents off, its runs store none', async () => {
  const { store, place, runner, startWorker } = testCluster()
  const client = createClient({
    store,
    connection: { url: redisUrl },
    prefix: place.prefix,
    storeEvents: false,
  })
  startWorker({ flows: { flow: chain(step('a')) } })
  const { runId, status } = await client.wait(await client.submit('flow')).finally(client.close)
  expect([status, await runner.events(runId)]).toEqual(['completed', []])
})

test('a wait ends with its signal or its client, and refuses an unknown run', async () => {
  const { client, runner } = testCluster()
  const runId = await client.submit('unserved')
  await expect(client.wait('none')).rejects.toMatchObject({ code: 'RUN_NOT_FOUND' })
  await expect(client.wait(runId, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    cause: { name: 'TimeoutError' },
  })
  const waiting = client.wait(runId).catch((error) => error)
  await client.close()
  expect(await waiting).toMatchObject({ code: 'CLIENT_CLOSED' })
  await expect(client.submit('unserved')).rejects.toMatchObject({ code: 'CLIENT_CLOSED' })
  expect((await runner.get(runId)).status).toBe('running')
})

test('a run that is submitted while Redis is away is stored, and run all the same', async () => {
  const redis = await startRelay(redisUrl)
  await redis.kill()
  const { client, startWorker, errors } = testCluster({ redisUrl: redis.url })
  const runId = await client.submit('flow')
  expect(errors.map(({ message }) => message).join()).toContain(
    `Run "${runId}" is stored, but Redis did not answer`,
  )
  startWorker({ flows: { flow: chain(step('a')) }, connection: { url: redisUrl } })
  expect((await client.wait(runId)).status).toBe('completed')
})
