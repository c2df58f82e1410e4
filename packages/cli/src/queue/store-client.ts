import type { Client } from '@packflow/bullmq'
import { createOnce, reopenRun, waitForRun } from '@packflow/durable/internal'
import type { OpenStore } from '../runs/open-store'

export type WorkerClient = Pick<Client, 'submit' | 'answer' | 'send' | 'resume' | 'wait'>

/** A client for workers that have no Redis, and find their runs in the store. */
export function storeClient({ store, runner }: OpenStore): WorkerClient {
  return {
    submit: (...given) => createOnce(runner, store, ...given),
    answer: (runId, answers) => runner.answer(runId, answers),
    send: (...message) => runner.send(...message),
    resume: (runId) => reopenRun(store, runId),
    wait: (runId, { signal } = {}) => waitForRun(runner, store, runId, signal),
  }
}
