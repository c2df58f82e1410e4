import { isCallback, isObject, isText, type OptionRule, type OptionRules } from '@packflow/base'
import type { RunStore } from '@packflow/durable'
import { RUNNER_RULES } from '@packflow/durable/internal'
import type { ConnectionOptions } from 'bullmq'

/** What the workers and clients of one cluster have in common. */
export interface ClusterOptions {
  /** It stays yours to close. */
  store: RunStore
  /** BullMQ's: `{ url: 'redis://…' }`, other options of ioredis, or a client, which stays yours to close. */
  connection: ConnectionOptions
  /** Starts each Redis key, and so keeps clusters on one Redis apart. Default `packflow`. On a Redis Cluster it is put in braces. */
  prefix?: string
  /** Told of trouble with Redis or the store that is being worked around. Default: a console warning. */
  onError?: (error: Error) => void
}

export const CLUSTER_RULES: OptionRules = {
  store: [(RUNNER_RULES.store as OptionRule)[0], 'a run store, such as postgresStore(url)'],
  connection: [isObject, 'a BullMQ connection, such as { url: "redis://localhost:6379" }'],
  prefix: isText,
  onError: isCallback,
}
