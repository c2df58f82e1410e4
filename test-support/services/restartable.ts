// Servers that a test may take away. One that the environment named is not ours to restart, so there the
// test loses its connections to it, and for Redis its own keys.
import { onTestFinished } from 'vitest'
import { startRelay } from './relay'
import { databaseUrl, deleteKeys, redisUrl } from './scratch'
import { startPgBouncer } from './start-pgbouncer.mjs'
import { startPostgres } from './start-postgres.mjs'
import { startRedis } from './start-redis.mjs'

function removedAfterTest(server) {
  onTestFinished(server.remove)
  return server
}

/** `kill(prefix)` loses its data too. */
export async function restartableRedis() {
  if (!process.env.REDIS_URL) return removedAfterTest(await startRedis())
  const relay = await startRelay(redisUrl)
  return { ...relay, kill: (prefix: string) => relay.kill().then(() => deleteKeys(prefix)) }
}

export async function restartablePostgres() {
  return process.env.DATABASE_URL ? startRelay(databaseUrl) : removedAfterTest(await startPostgres())
}

/** The URL of a transaction pooler in front of the database. */
export async function pooled(url: string): Promise<string> {
  return removedAfterTest(await startPgBouncer(url)).url
}
