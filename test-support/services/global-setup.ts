import type { TestProject } from 'vitest/node'
import { startPostgres } from './start-postgres.mjs'
import { startRedis } from './start-redis.mjs'

/** Starts the servers that the tests share, unless REDIS_URL or DATABASE_URL names one. */
export default async function setUp({ provide }: TestProject): Promise<() => Promise<void>> {
  const { REDIS_URL, DATABASE_URL } = process.env
  const redis = REDIS_URL ? undefined : await startRedis()
  const postgres = DATABASE_URL ? undefined : await startPostgres()
  provide('redisUrl', redis?.url ?? REDIS_URL)
  provide('databaseUrl', postgres?.url ?? DATABASE_URL)
  return async () => {
    await Promise.all([redis?.remove(), postgres?.remove()])
  }
}
