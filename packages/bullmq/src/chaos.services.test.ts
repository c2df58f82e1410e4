import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { pooled, restartablePostgres, restartableRedis } from '../../../test-support/services/restartable'
import { testCluster } from './test-support/test-cluster'
import { newMemory, workerProcesses } from './test-support/worker-processes'

const RUNS_PER_FAULT = 50
const EXECS_PER_RUN = 5

const runIdOf = ({ key }) => key.split(':')[0]

test('200 working and 40 waiting runs outlive a killed worker, a frozen one, a deploy, and restarts of Redis and of Postgres', async () => {
  const [redis, postgres] = await Promise.all([restartableRedis(), restartablePostgres()])
  const { client, runner, store, place } = testCluster({
    redisUrl: redis.url,
    databaseUrl: await pooled(postgres.url),
  })
  const { start, lines } = workerProcesses(place, { leaseMs: 3000, concurrency: 5 })
  // One worker reaches the database directly, and all else goes through PgBouncer. One has the new release.
  const killed = start('killed')
  const frozen = start('frozen', { place: { ...place, databaseUrl: postgres.url } })
  const steady = start('steady', { isNew: true })
  await Promise.all([killed.ready, frozen.ready, steady.ready])

  const runIds = []
  const waitingIds = []
  /** It sleeps for a second, and so is sent its message, twice, before it asks for it. */
  async function submitWaiting(flowName) {
    const runId = `${flowName}-${waitingIds.length}`
    waitingIds.push(runId)
    await client.submit(flowName, newMemory(), { runId })
    for (const _ of [1, 2]) await client.send(runId, 'signed', runId, { id: 'event' })
  }
  async function submitRuns() {
    const numbers = Array.from({ length: RUNS_PER_FAULT }, (_, index) => runIds.length + index)
    runIds.push(...numbers.map((number) => `run-${number}`))
    await Promise.all([
      ...numbers.slice(0, 10).map((number) => submitWaiting(number % 2 ? 'added' : 'changed')),
      ...numbers.map((number) => client.submit('work', newMemory(number), { runId: runIds[number] })),
    ])
  }
  const unfinished = () => store.list({ status: 'running' })
  const allFinish = () => expect.poll(unfinished, { interval: 100, timeout: 60_000 }).toEqual([])
  /** The fault comes while these runs are under way: some in a step, and most still queued. */
  async function midway(fault) {
    const before = lines('exec').length
    const submitted = submitRuns()
    await expect.poll(() => lines('exec').length).toBeGreaterThan(before + 30)
    await fault()
    await submitted
  }

  await killed.tell('SIGKILL')
  await submitRuns()
  expect(await killed.exited).toBe('SIGKILL')
  await frozen.tell('SIGSTOP')
  await submitRuns()
  await expect.poll(() => lines('fault')).toHaveLength(2)
  // It wakes while its run is another worker's or has ended, with a result in hand that it will try to store.
  const staleExec = lines('fault')[1]
  await expect.poll(() => lines('exec').filter(({ key }) => key === staleExec.key)).toHaveLength(2)
  frozen.kill('SIGCONT')
  await allFinish()

  let callsLostWithRedis
  await midway(async () => {
    await redis.kill(place.prefix)
    expect((await unfinished()).length).toBeGreaterThan(0)
    await sleep(500)
    callsLostWithRedis = lines('exec').filter(
      (exec) => exec.isRemote && !runIds.slice(0, 100).includes(runIdOf(exec)),
    )
    await redis.start()
  })
  await allFinish()

  await midway(async () => {
    await postgres.kill()
    expect(lines('exec').filter((exec) => runIds.slice(150).includes(runIdOf(exec))).length).toBeLessThan(
      RUNS_PER_FAULT * EXECS_PER_RUN,
    )
    await sleep(500)
    await postgres.start()
  })
  await allFinish()

  // Each waiting run woke once, took its message once, and kept to one version of its flow.
  await expect.poll(() => store.list({ status: 'completed' }), { interval: 100 }).toHaveLength(240)
  const waiting = await Promise.all(waitingIds.map((runId) => runner.get(runId)))
  expect(waiting.map(({ memory, unread }) => [memory.trail, unread])).toEqual(
    waitingIds.map((runId) => [['woke', runId, expect.stringMatching(/^(old|new)$/)], undefined]),
  )
  expect(lines('error').map(({ code }) => code)).toContain('RUN_LEFT')

  // Every run completed with the right memory, and its journal holds one result for each exec and no other.
  const keptCalls = new Set()
  for (const [number, runId] of runIds.entries()) {
    const { status, memory } = await client.wait(runId)
    const total = ((number * 2 + 1 + 30) * 2 + 1) * 2 + 1
    expect([status, memory.total, memory.trail]).toEqual([
      'completed',
      total,
      ['a began', 'b began', 'c began'],
    ])
    const journal = JSON.stringify(await store.read(runId, { from: 0, events: true }))
    expect(new Set(journal.match(/<\w+ \d+>/g))).toEqual(new Set(memory.calls))
    for (const call of memory.calls) keptCalls.add(call)
  }
  const execs = lines('exec')
  expect([runIds.length, keptCalls.size, new Set(execs.map(({ key }) => key)).size]).toEqual([
    200, 1000, 1000,
  ])

  // No stale worker committed: of the writes that the frozen one made to its old run on waking, none was taken.
  const staleWrites = lines('write').filter(
    ({ worker, runId, at }) => worker === 'frozen' && runId === runIdOf(staleExec) && at > staleExec.at,
  )
  const accepted = lines('accepted').filter(({ worker }) => worker === 'frozen')
  expect(staleWrites.length).toBeGreaterThan(0)
  expect(accepted.filter(({ id }) => id === staleWrites[0].id)).toEqual([])

  // Only execs that were cut off ran twice.
  const lostLeases = lines('error').filter(({ code }) => code === 'LEASE_LOST')
  const wasCutOff = (exec) =>
    exec.worker === 'killed' ||
    (exec.isRemote
      ? (exec.worker === 'frozen' && runIds.indexOf(runIdOf(exec)) < 100) ||
        callsLostWithRedis.some(({ at }) => at === exec.at)
      : lostLeases.some(({ worker, runId }) => worker === exec.worker && runId === runIdOf(exec)))
  const wasted = execs.filter(({ call }) => !keptCalls.has(call))
  expect(wasted.filter((exec) => !wasCutOff(exec))).toEqual([])
  expect(wasted.map(({ key }) => key)).toEqual(expect.arrayContaining(lines('fault').map(({ key }) => key)))
}, 180_000)
