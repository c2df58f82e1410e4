import type { ClientOptions } from '@packflow/bullmq'
import type { QueueOptions } from '../commands/shared-options'
import { warnOfTrouble } from '../output/warn-of-trouble'
import { mistake } from '../process/command-error'

export const NAME_REDIS = 'Say where the queue is: add --redis redis://HOST:6379, or set REDIS_URL.'

export type RedisConnection = Pick<ClientOptions, 'connection' | 'prefix' | 'onError'>

/** What a worker and a client are told of Redis, or undefined if they work without it. It connects to nothing yet. */
export function redisConnection({ redis, prefix }: QueueOptions): RedisConnection | undefined {
  const url = (redis ?? process.env.REDIS_URL)?.trim()
  if (!url && (redis !== undefined || prefix !== undefined)) throw mistake(NAME_REDIS)
  if (!url) return undefined
  // The message does not quote it, since the password of a malformed URL cannot be found and hidden.
  if (!/^rediss?:\/\/[^/?#]+(\/\d*)?(\?.*)?$/.test(url) || !URL.canParse(url))
    throw mistake(
      '--redis takes a URL such as redis://HOST:6379. Percent-encode any of / ? # in its password.',
    )
  return { connection: { url }, prefix, onError: warnOfTrouble() }
}
