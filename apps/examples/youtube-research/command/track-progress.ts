import type { EventStreamer } from 'packflow'
import { researchEventSchema } from '../flow/research-event'
import type { QuotaUsed } from '../report/research'

export interface Progress {
  /** Absent until a search begins. */
  stage?: { label: string; done: number; total: number }
  quota: QuotaUsed
}

/** Sums up the flow's events in the object that it returns, and calls `onChange` after each. */
export function trackProgress(streamer: EventStreamer, onChange?: (progress: Progress) => void): Progress {
  const progress: Progress = { quota: { searches: 0, units: 0 } }
  streamer.on('custom', ({ payload }) => {
    const { data: event } = researchEventSchema.safeParse(payload)
    // A model call has a custom event of its own.
    if (!event) return
    if (event.kind === 'request') progress.quota[event.resource === 'search' ? 'searches' : 'units']++
    else if (event.kind === 'stage') progress.stage = { label: event.label, done: 0, total: event.total }
    else if (progress.stage) progress.stage.done++
    onChange?.(progress)
  })
  return progress
}
