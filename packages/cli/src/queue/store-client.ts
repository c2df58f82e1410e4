import { setTimeout } from 'node:timers/promises'
import type { Client } from '@packflow/bullmq'
import type { RunConflictError } from '@packflow/durable'
import { loadRun, reopenRun } from '@packflow/durable/internal'
import { findRun } from '../runs/find-run'
import type { OpenStore } from '../runs/open-store'

const POLL_MS = 200

export type WorkerClient = Pick<Client, 'submit' | 'answer' | 'send' | 'resume' | 'wait'>

/** A client for workers that have no Redis, and find their runs in the store. */
export function storeClient(opened: OpenStore): WorkerClient {
  const { store, runner } = opened
  return {
    submit: (flowName, input, options) =>
      runner.create(flowName, input, options).catch(async (error: RunConflictError) => {
        const isRepeat = error.code === 'RUN_EXISTS' && (await store.get(error.runId))?.flowName === flowName
        if (isRepeat) return error.runId
        throw error
      }),
    answer: (runId, answers) => runner.answer(runId, answers),
    send: (...message) => runner.send(...message),
    resume: (runId) => reopenRun(store, runId),
    async wait(runId, { signal } = {}) {
      for (;;) {
        // The record alone is cheap. The state needs the whole journal.
        const { record } = await loadRun(store, runId)
        const run = record.status === 'running' ? undefined : await findRun(opened, runId, {})
        if (run && run.status !== 'running') return run
        await setTimeout(POLL_MS, undefined, { signal })
      }
    },
  }
}
