import { Cluster, Redis } from 'ioredis'
import { expect, onTestFinished, test } from 'vitest'
import { freePort } from '../../../../test-support/services/server-process.mjs'
import { startRedis } from '../../../../test-support/services/start-redis.mjs'
import { createClient } from '../index'
import { chain, step, testCluster } from '../test-support/test-cluster'

const flows = { flow: chain(step('a'), step('b')) }

async function ownRedis(...args) {
  const redis = await startRedis({ args })
  onTestFinished(redis.remove)
  return redis.url
}

/** A Redis Cluster of one node, which refuses keys of several slots in one command as any other does. */
async function redisCluster() {
  const settings = [
    '--cluster-enabled',
    'yes',
    '--cluster-port',
    `${await freePort()}`,
    '--cluster-announce-ip',
    '127.0.0.1',
  ]
  const url = await ownRedis(...settings)
  const redis = new Redis(url)
  await redis.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16383)
  await expect.poll(() => redis.call('CLUSTER', 'INFO')).toContain('cluster_state:ok')
  redis.disconnect()
  return url
}

test.each([
  ['a wrong password', ':hunter2@', 'WRONGPASS'],
  ['no password', '', 'NOAUTH'],
])('with %s, ready rejects with the cause', async (_, login, cause) => {
  const url = (await ownRedis('--requirepass', 'right')).replace('//', `//${login}`)
  const worker = testCluster().startWorker({ flows, connection: { url } })
  const { code, message } = await worker.ready().catch((error) => error)
  expect([code, message]).toEqual([
    'QUEUE_REFUSED',
    expect.stringMatching(`${cause}.*Check the user and the password`),
  ])
  expect(message).not.toContain('hunter2')
})

test('a Redis Cluster works with the default prefix, and is refused if it is given as one server', async () => {
  const url = await redisCluster()
  const { store, startWorker, errors } = testCluster()
  const connection = new Cluster([url], { redisOptions: { maxRetriesPerRequest: null } })
  onTestFinished(() => connection.disconnect())
  await startWorker({ flows, connection, prefix: undefined, remote: ['b'], leaseMs: 600_000 }).ready()
  const client = createClient({ store, connection })
  onTestFinished(() => client.close())
  expect((await client.wait(await client.submit('flow'))).memory.trail).toEqual(['a', 'b'])
  expect(errors).toEqual([])

  await expect(startWorker({ flows, connection: { url } }).ready()).rejects.toThrow('It is a Redis Cluster')
})
