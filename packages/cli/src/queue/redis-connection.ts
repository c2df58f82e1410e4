import type { ClientOptions } from '@packflow/bullmq'
import type { QueueOptions } from '../commands/shared-options'
import { inCommandTerms } from '../output/in-command-terms'
import { printNote } from '../output/print'
import { mistake } from '../process/command-error'

/** In an outage every connection fails again and again, with the same words. */
const REPEAT_WARNING_MS = 10_000

export type RedisConnection = Pick<ClientOptions, 'connection' | 'prefix' | 'onError'>

/** What a worker and a client are told of Redis. It connects to nothing yet. */
export function redisConnection({ redis, prefix }: QueueOptions): RedisConnection {
  const url = (redis ?? process.env.REDIS_URL)?.trim()
  if (!url) throw mistake('Say where the queue is: add --redis redis://HOST:6379, or set REDIS_URL.')
  // The message does not quote it, since the password of a malformed URL cannot be found and hidden.
  if (!/^rediss?:\/\/[^/?#]+(\/\d*)?(\?.*)?$/.test(url) || !URL.canParse(url))
    throw mistake(
      '--redis takes a URL such as redis://HOST:6379. Percent-encode any of / ? # in its password.',
    )

  const recent = new Set<string>()
  function onError(error: Error): void {
    const message = inCommandTerms(error)
    if (recent.has(message)) return
    recent.add(message)
    setTimeout(() => recent.delete(message), REPEAT_WARNING_MS).unref()
    printNote(`warning: ${message}`)
  }
  return { connection: { url }, prefix, onError }
}
