import { packValue } from '../heap/packed-value'
import { SecretMask } from '../heap/secret-mask'
import { encodeEvents, runEndEvent } from '../journal/event-log'
import type { RunStore } from '../store/run-store'
import { changeRun } from './run-detail'

/**
 * Fails a run for a reason that does not come from a node, and returns whether it did. It changes only a
 * `running` run that no process holds.
 */
export async function failRun(store: RunStore, runId: string, error: Error): Promise<boolean> {
  let isFree = false
  await changeRun(store, runId, ({ record, detail }) => {
    isFree = record.status === 'running' && record.leaseLeftMs === 0
    if (!isFree) return undefined
    const payload = { status: 'failed', durationMs: 0, error: error.message } as const
    const events = detail.hasEvents ? [runEndEvent(detail.flowId, detail.flowType, payload)] : []
    return {
      status: 'failed',
      detail: { ...detail, crashes: undefined, error: packValue(error, new SecretMask(), 'error') },
      lease: null,
      entry: { state: '[]', events: encodeEvents(events, true) },
    }
  })
  return isFree
}

/** Makes a failed run `running` again, for some process to resume. Any other is left as it is. */
export async function reopenRun(store: RunStore, runId: string): Promise<void> {
  await changeRun(store, runId, ({ record }) =>
    record.status === 'failed' ? { status: 'running' } : undefined,
  )
}
