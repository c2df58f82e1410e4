import type { EventStreamer } from '@packflow/core'
import type { EventFeed } from './event-runs'

/** The streamer's buffered events, then each new one. */
export function followStreamer(streamer: EventStreamer): EventFeed {
  let unsubscribe: (() => void) | undefined
  return {
    isLive: true,
    maxRuns: 200,
    start({ add }) {
      for (const event of streamer.getEvents()) add(event)
      unsubscribe = streamer.subscribe('*', add)
    },
    refresh: async () => ({ kind: 'streamer', label: 'Live events' }),
    stop: () => unsubscribe?.(),
  }
}
