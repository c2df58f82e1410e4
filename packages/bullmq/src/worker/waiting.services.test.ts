import { AskNode, SleepNode } from '@packflow/core'
import { expect, test } from 'vitest'
import { deleteKeys } from '../../../../test-support/services/scratch'
import { chain, step, testCluster } from '../test-support/test-cluster'

const DAY = 86_400_000
const napFlow = (durationMs) =>
  chain(
    new SleepNode({ durationMs }),
    step('woke', () => Date.now()),
  )
const completion = (runner, runId) =>
  expect.poll(async () => (await runner.get(runId)).status).toBe('completed')

test('a delayed job wakes a run, never early, and a run that sleeps for days has none', async () => {
  const { runner, startWorker, finish, queue } = testCluster()
  // No sweep comes in this test, so only the job can wake the run.
  startWorker({ flows: { short: napFlow(500), long: napFlow(3 * DAY) }, leaseMs: 600_000 })
  expect((await finish('long')).status).toBe('paused')
  const { runId, wakeAt } = await finish('short')
  await completion(runner, runId)
  expect((await runner.get(runId)).memory.trail).toEqual([expect.toSatisfy((time) => time >= wakeAt)])
  expect((await queue('runs').getDelayed()).filter(({ name }) => name === 'wake')).toEqual([])
})

test('the sweep wakes a run whose job Redis has lost, and one that was too far off to have one', async () => {
  const { runner, startWorker, finish, place } = testCluster()
  startWorker({ flows: { lost: napFlow(800), far: napFlow(2000) }, leaseMs: 400 })
  const runs = await Promise.all([finish('lost'), finish('far')])
  await deleteKeys(place.prefix)
  for (const { runId } of runs) await completion(runner, runId)
})

test('a message, early or not, does not wait for the job of the deadline', async () => {
  const { client, startWorker, finish } = testCluster()
  const early = await client.submit('flow')
  await client.send(early, 'signed', 'yes', { id: 'event-1' })
  const ask = new AskNode({ topic: 'signed', deadlineMs: 600_000 }).on('yes', step('signed'))
  startWorker({ flows: { flow: chain(ask) }, leaseMs: 600_000 })
  const { runId, status } = await finish('flow')
  expect([status, (await client.send(runId, 'signed', 'yes')).status]).toEqual(['paused', 'running'])
  for (const id of [early, runId]) expect((await client.wait(id)).memory.trail).toEqual(['signed'])
})

test('workers that share a schedule start one run per tick', async () => {
  const { runner, startWorker, errors } = testCluster()
  const inputs = []
  const flows = { tick: chain(step('a', (input) => inputs.push(input))) }
  const schedules = [{ flow: 'tick', cron: '* * * * * *', input: (tick) => ({ input: tick.getTime() }) }]
  const workers = [1, 2, 3].map(() => startWorker({ flows, schedules, leaseMs: 600_000 }))
  await expect.poll(() => inputs.length).toBeGreaterThanOrEqual(3)
  await Promise.all(workers.map((worker) => worker.close()))
  const ticks = inputs.toSorted()
  expect([ticks, errors]).toEqual([ticks.map((_, index) => ticks[0] + index * 1000), []])
  expect((await runner.list({ status: 'completed' })).length).toBeGreaterThanOrEqual(2)
})
