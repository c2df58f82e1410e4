// A test's own corner of the shared servers. Each is removed when the test ends, and nothing else is touched.
import { randomBytes } from 'node:crypto'
import { createRequire } from 'node:module'
import { inject, onTestFinished } from 'vitest'

// The drivers are dependencies of this package, not of the workspace's root.
const load = createRequire(new URL('../../packages/bullmq/package.json', import.meta.url))

export const redisUrl: string = inject('redisUrl')
export const databaseUrl: string = inject('databaseUrl')

const newName = (): string => `packflow_test_${randomBytes(6).toString('hex')}`

/** Runs SQL on a connection of its own, and returns the rows. */
export async function sql(text: string, url = databaseUrl) {
  const client = new (load('pg').Client)(url)
  await client.connect()
  return (await client.query(text).finally(() => client.end())).rows
}

/** The name of a schema that does not exist yet. */
export function scratchSchema(): string {
  const schema = newName()
  onTestFinished(() => sql(`DROP SCHEMA IF EXISTS ${schema} CASCADE`))
  return schema
}

/** The URL of an empty database, for what cannot be given a schema. */
export async function scratchDatabase(): Promise<string> {
  const name = newName()
  await sql(`CREATE DATABASE ${name}`)
  onTestFinished(() => sql(`DROP DATABASE ${name} WITH (FORCE)`))
  return Object.assign(new URL(databaseUrl), { pathname: name }).href
}

/** A prefix for Redis keys. */
export function scratchPrefix(): string {
  const prefix = newName()
  onTestFinished(() => deleteKeys(prefix))
  return prefix
}

/** Calls `use` with a client of the shared Redis, and the keys that have the prefix. */
export async function withKeys<Result>(prefix: string, use: (redis, keys: string[]) => Promise<Result>) {
  const redis = new (load('ioredis').Redis)(redisUrl)
  try {
    return await use(redis, await redis.keys(`${prefix}:*`))
  } finally {
    redis.disconnect()
  }
}

/** All at once, as when Redis loses its data. */
export async function deleteKeys(prefix: string): Promise<void> {
  const script = "for _, key in ipairs(redis.call('KEYS', ARGV[1])) do redis.call('DEL', key) end"
  await withKeys(prefix, (redis) => redis.eval(script, 0, `${prefix}:*`))
}
