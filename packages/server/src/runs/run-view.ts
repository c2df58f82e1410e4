import type { OwnRun } from './own-runs'

/** What a client may know of a run. */
export function viewRun(run: OwnRun, exposeErrors = false) {
  const { runId, served, status, pending, wakeAt, unread, output, error, createdAt, updatedAt } = run
  return {
    runId,
    flow: served.name,
    status,
    pending,
    wakeAt,
    unread,
    output,
    error: error && viewFailure(error, exposeErrors),
    createdAt,
    updatedAt,
  }
}

export function viewFailure(error: Error, exposeErrors = false): { code: string; message: string } {
  const { code, message } = error as Error & { code?: unknown }
  return {
    code: typeof code === 'string' && /^[A-Z_]{1,40}$/.test(code) ? code : 'RUN_FAILED',
    message: exposeErrors ? message : 'The run failed. The server has the details.',
  }
}
