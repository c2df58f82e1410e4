import { beforeExit } from '../process/lifetime'
import type { OpenStore } from '../runs/open-store'
import type { RedisConnection } from './redis-connection'
import { storeClient, type WorkerClient } from './store-client'

/** What hands runs to workers: through Redis if there is one, and otherwise through the store alone. */
export async function openClient(
  opened: OpenStore,
  redis: RedisConnection | undefined,
): Promise<WorkerClient> {
  if (!redis) return storeClient(opened)
  const { createClient } = await import('@packflow/bullmq')
  const client = createClient({ store: opened.store, ...redis })
  beforeExit(() => client.close())
  return client
}
