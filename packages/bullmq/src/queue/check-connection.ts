import { isPlainObject, PackflowError } from '@packflow/base'
import type { ConnectionOptions, RedisOptions } from 'bullmq'

/**
 * Refuses a Redis client that BullMQ cannot use. BullMQ would refuse it later, when other connections are open and
 * keep the process alive.
 */
export function checkConnection(
  caller: 'createClient' | 'createWorker',
  connection: ConnectionOptions,
): void {
  if (isPlainObject(connection)) return
  const { options = {} } = connection as { options?: RedisOptions & { redisOptions?: RedisOptions } }
  const { maxRetriesPerRequest } = options.redisOptions ?? options
  const problem =
    (options.keyPrefix && 'has a keyPrefix, which BullMQ cannot use. Give the "prefix" option instead') ||
    (caller === 'createWorker' &&
      maxRetriesPerRequest &&
      'gives up on commands, which a worker must not. Make it with { maxRetriesPerRequest: null }')
  if (problem)
    throw new PackflowError('INVALID_OPTION', `${caller}: the Redis client in "connection" ${problem}.`)
}
