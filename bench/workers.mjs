// Throughput with 1, 2 and 4 worker processes, on a Redis and a PostgreSQL that it starts, both writing to disk.
import { cpus, loadavg } from 'node:os'
import { startPostgres } from '../test-support/services/start-postgres.mjs'
import { startRedis } from '../test-support/services/start-redis.mjs'
import { CONCURRENCY, measure, STEPS_PER_RUN, WAIT_MS } from './workers/measure.mjs'

const ROUNDS = 3
const WORKER_COUNTS = [1, 2, 4]
const BAR = 3.2
const TITLES = { chain: `Runs of ${STEPS_PER_RUN} steps`, wide: 'One run of remote items' }

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]

const [load] = loadavg()
const [redis, postgres] = await Promise.all([startRedis({ persists: true }), startPostgres({ fsync: true })])
const table = {}
try {
  for (const [workload, title] of Object.entries(TITLES)) {
    // Interleaved, so that a slow spell of the machine falls on all.
    const results = WORKER_COUNTS.map(() => [])
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, count] of WORKER_COUNTS.entries())
        results[index].push(
          await measure({ databaseUrl: postgres.url, redisUrl: redis.url }, workload, count),
        )
    }
    const rates = results.map((rounds) => median(rounds.map(({ perSecond }) => perSecond)))
    for (const [index, count] of WORKER_COUNTS.entries()) {
      const speedUp = rates[index] / rates[0]
      table[`${title}, ${count} worker${count > 1 ? 's' : ''}`] = {
        'steps/s': Math.round(rates[index]),
        'speed-up': Number(speedUp.toFixed(2)),
        'worker CPU ms/step': Number(
          median(results[index].map(({ cpuMsPerStep }) => cpuMsPerStep)).toFixed(2),
        ),
        ...(workload === 'chain' && count === 4 && { bar: `≥ ${BAR}`, met: speedUp >= BAR }),
      }
    }
  }
} finally {
  await Promise.all([redis.remove(), postgres.remove()])
}
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, load ${load.toFixed(1)} before; steps wait ${WAIT_MS} ms, ${CONCURRENCY} at once in a worker; medians of ${ROUNDS}`,
)
console.table(table)
