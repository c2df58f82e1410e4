import type { WorkerOptions } from '@packflow/bullmq'
import type { Flow } from '@packflow/core'
import type { WorkOptions } from '@packflow/durable'
import { warnOfTrouble } from '../output/warn-of-trouble'
import type { OpenStore } from '../runs/open-store'

export interface StartedWorker {
  /** Resolves once it takes runs. */
  ready(): Promise<void>
  /** Lets the running steps end, or with `now` aborts them. */
  close(options: { now: boolean }): Promise<void>
}

export async function startRedisWorker(options: WorkerOptions): Promise<StartedWorker> {
  const { createWorker } = await import('@packflow/bullmq')
  return createWorker({ ...options, handleSignals: false })
}

/** A worker that finds its runs in the store. */
export function startStoreWorker(
  { runner, store }: OpenStore,
  flows: Readonly<Record<string, Flow>>,
  options: WorkOptions,
): StartedWorker {
  const working = runner.work(flows, { ...options, onError: warnOfTrouble() })
  return {
    // A store that cannot be opened is reported now, and not tried for ever.
    ready: async () => void (await Promise.race([working, store.list({ limit: 1 })])),
    close: async ({ now }) => void (await Promise.all([runner.stop({ now }), working])),
  }
}
