import { fork } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { createClient } from '../../packages/bullmq/dist/index.js'
import { postgresStore } from '../../packages/durable/dist/postgres.js'

export const WAIT_MS = 50
export const STEPS_PER_RUN = 10
/** Kept low so that the CPU is not the limit, even on two cores that run four workers and both servers. */
export const CONCURRENCY = 5
const WARM_UP_MS = 3000
const MEASURE_MS = 3000
/** One and a half times what a worker could do in the measured time, so that no worker runs out of work. */
const STEPS_PER_WORKER = (1.5 * CONCURRENCY * (WARM_UP_MS + MEASURE_MS)) / WAIT_MS

const WORKLOADS = {
  chain: (client, steps) =>
    Promise.all(Array.from({ length: steps / STEPS_PER_RUN }, () => client.submit('chain', { replies: [] }))),
  wide: (client, steps) => client.submit('wide', { items: steps }),
}

let clusters = 0

async function totalsOf(workers) {
  const answers = await Promise.all(workers.map((worker) => worker.send('count') && once(worker, 'message')))
  const sum = (field) => answers.reduce((total, [answer]) => total + answer[field], 0)
  return { steps: sum('steps'), cpuMs: sum('cpuMs'), atMs: performance.now() }
}

/** Queues a backlog for a new cluster, and counts the steps that the cluster does in a fixed time. */
export async function measure({ databaseUrl, redisUrl }, workload, workerCount) {
  const name = `bench_${++clusters}`
  const settings = JSON.stringify({
    databaseUrl,
    redisUrl,
    name,
    stepsPerRun: STEPS_PER_RUN,
    waitMs: WAIT_MS,
    concurrency: CONCURRENCY,
  })
  const store = postgresStore(databaseUrl, { schema: name })
  const client = createClient({ store, connection: { url: redisUrl }, prefix: name })
  const workers = Array.from({ length: workerCount }, () =>
    fork(new URL('worker.mjs', import.meta.url), [settings]),
  )
  const exits = workers.map((worker) => once(worker, 'exit'))

  async function count() {
    await Promise.all(workers.map((worker) => once(worker, 'message')))
    await WORKLOADS[workload](client, STEPS_PER_WORKER * workerCount)
    await sleep(WARM_UP_MS)
    const before = await totalsOf(workers)
    await sleep(MEASURE_MS)
    const after = await totalsOf(workers)
    const [failed] = await store.list({ status: 'failed', limit: 1 })
    if (failed) throw (await client.wait(failed.runId)).error
    const steps = after.steps - before.steps
    if (after.steps >= STEPS_PER_WORKER * workerCount) throw new Error('The backlog ran out.')
    return {
      perSecond: (steps * 1000) / (after.atMs - before.atMs),
      cpuMsPerStep: (after.cpuMs - before.cpuMs) / steps,
    }
  }

  try {
    const died = Promise.race(exits).then(() => Promise.reject(new Error('A worker died.')))
    return await Promise.race([count(), died])
  } finally {
    for (const worker of workers) worker.kill('SIGKILL')
    await Promise.all([...exits, client.close(), store.close()])
  }
}
