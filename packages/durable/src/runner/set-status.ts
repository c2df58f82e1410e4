import { packValue } from '../heap/packed-value'
import { SecretMask } from '../heap/secret-mask'
import { encodeEvents, runEndEvent } from '../journal/event-log'
import type { RunStore } from '../store/run-store'
import { changeRun } from './run-detail'

/** Fails a `running` run that no process holds, for a reason that is no node's. Any other is left as it is. */
export async function failRun(store: RunStore, runId: string, error: Error): Promise<void> {
  await changeRun(store, runId, ({ record, detail }) => {
    if (record.status !== 'running' || record.leaseLeftMs > 0) return undefined
    const payload = { status: 'failed', durationMs: 0, error: error.message } as const
    const events = detail.hasEvents ? [runEndEvent(detail.flowId, detail.flowType, payload)] : []
    return {
      status: 'failed',
      detail: { ...detail, error: packValue(error, new SecretMask(), 'error') },
      lease: null,
      entry: { state: '[]', events: encodeEvents(events, true) },
    }
  })
}

/** Makes a failed run `running` again, for some process to resume. Any other is left as it is. */
export async function reopenRun(store: RunStore, runId: string): Promise<void> {
  await changeRun(store, runId, ({ record }) =>
    record.status === 'failed' ? { status: 'running' } : undefined,
  )
}
