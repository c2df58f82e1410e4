import type { OwnRun } from './own-runs'

/** What a client may know of a run. */
export interface RunView
  extends Pick<
    OwnRun,
    'runId' | 'status' | 'pending' | 'wakeAt' | 'unread' | 'usage' | 'output' | 'createdAt' | 'updatedAt'
  > {
  flow: string
  error: Failure | undefined
}

interface Failure {
  code: string
  message: string
}

export function viewRun(run: OwnRun, exposeErrors = false): RunView {
  const { runId, served, status, pending, wakeAt, unread, usage, output, error, createdAt, updatedAt } = run
  return {
    runId,
    flow: served.name,
    status,
    pending,
    wakeAt,
    unread,
    usage,
    output: served.withoutWorkingKeys(output),
    error: error && viewFailure(error, exposeErrors),
    createdAt,
    updatedAt,
  }
}

export function viewFailure(error: Error, exposeErrors = false): Failure {
  const { code, message } = error as Error & { code?: unknown }
  return {
    code: typeof code === 'string' && /^[A-Z_]{1,40}$/.test(code) ? code : 'RUN_FAILED',
    message: exposeErrors ? message : 'The run failed. The server has the details.',
  }
}
