import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { startRelay } from '../../../../test-support/services/relay'
import { redisUrl } from '../../../../test-support/services/scratch'
import { testCluster } from '../test-support/test-cluster'
import { newMemory, workerProcesses } from '../test-support/worker-processes'

describe('on a signal', () => {
  /** No lease runs out here, so only a hand-over can move the run. */
  async function runToGate(urls) {
    const cluster = testCluster()
    const { start, lines } = workerProcesses({ ...cluster.place, ...urls }, { leaseMs: 600_000 })
    const old = start('old')
    const runId = await cluster.client.submit('gated', newMemory())
    const execs = () => lines('exec').map(({ nodeId, worker }) => `${nodeId} on ${worker}`)
    await expect.poll(execs).toContain('gate on old')
    return { ...cluster, start, lines, old, runId, execs }
  }

  test('a worker ends its step, hands the run on and exits', async () => {
    const { client, start, old, runId, execs } = await runToGate()
    old.kill('SIGTERM')
    await start('new').ready
    await old.tell('release')
    expect(await old.exited).toBe(0)
    expect((await client.wait(runId)).memory.total).toBe(7)
    expect(execs()).toEqual(['a on old', 'gate on old', 'b on new'])
  })

  test('a second signal aborts the step, and frees the run', async () => {
    const { runner, old, runId } = await runToGate()
    old.kill('SIGTERM')
    // Two signals of a kind that arrive together would count as one.
    await old.tell('nothing')
    old.kill('SIGTERM')
    expect(await old.exited).toBe(0)
    expect(await runner.get(runId)).toMatchObject({
      status: 'running',
      isActive: false,
      memory: { total: 1 },
    })
  })

  test('a process that listens too is left to end by itself, which it can even while Redis is away', async () => {
    const redis = await startRelay(redisUrl)
    const { runner, old, runId, lines } = await runToGate({ redisUrl: redis.url })
    await redis.kill()
    old.kill('SIGINT')
    await old.tell('nothing')
    await old.tell('release')
    expect([await old.exited, lines('tidied').length]).toEqual([0, 1])
    expect(await runner.get(runId)).toMatchObject({
      status: 'running',
      isActive: false,
      memory: { total: 3 },
    })
  })

  test('so is one that has never reached Redis', async () => {
    const redis = await startRelay(redisUrl)
    await redis.kill()
    const { start, lines } = workerProcesses({ ...testCluster().place, redisUrl: redis.url }, {})
    const worker = start('lonely')
    await expect.poll(() => lines('error')[0]?.message).toMatch(/ECONNREFUSED.*check Redis/)
    worker.kill('SIGINT')
    expect([await worker.exited, lines('tidied').length]).toEqual([0, 1])
  })
})

test.each([
  [
    'a run',
    'killer',
    'kill',
    /^Run ".+" was given up, because its worker died or froze with it 2 times in a row/,
  ],
  ['a remote exec', 'remoteKiller', 'remoteKill', /was given up, because its worker died/],
])(
  '%s that kills its worker every time fails, and a run that died with it does not',
  async (_, flow, nodeId, message) => {
    const { client, place } = testCluster()
    const { start, lines } = workerProcesses(place, { leaseMs: 1000, maxCrashes: 2 })
    let worker = start('0')
    const bystander = await client.submit('gated', newMemory())
    await expect.poll(() => lines('exec')).toHaveLength(2)
    const killer = client.wait(await client.submit(flow, newMemory()))
    const both = Promise.all([killer, client.wait(bystander)])
    let hasEnded = false
    both.finally(() => {
      hasEnded = true
    })

    // A dead worker is replaced, as by a supervisor. On the new one the bystander's step lasts for longer than
    // the killer takes to arrive, so it lives only if the two are kept apart.
    let deaths = 0
    for (let gatedSince = Infinity; !hasEnded; await sleep(50)) {
      if (worker.hasExited()) {
        worker = start(`${++deaths}`)
        gatedSince = Infinity
      }
      const isGated = lines('exec').some((exec) => exec.nodeId === 'gate' && exec.worker === `${deaths}`)
      if (deaths > 0 && isGated) gatedSince = Math.min(gatedSince, performance.now())
      if (performance.now() - gatedSince > 1500) worker.tell('release')
    }

    const [failed, survivor] = await both
    expect([failed.status, failed.error.code, failed.error.message]).toEqual([
      'failed',
      'WORKER_CRASHED',
      expect.stringMatching(message),
    ])
    expect([deaths, lines('exec').filter((line) => line.nodeId === nodeId).length]).toEqual([2, 2])
    expect([survivor.status, survivor.memory.total]).toEqual(['completed', 7])

    // Resumed, it gets a new chance, and takes it.
    await client.resume(failed.runId)
    expect(await worker.exited).toBe('SIGKILL')
  },
)
