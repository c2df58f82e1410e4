// On workerd, the runtime of Cloudflare Workers, two things can go wrong when one request waits for another.
// If the waiting request has no timer or I/O of its own, it is cancelled as hung. And if a request has ended,
// its code just stops, and no `finally` runs. A heartbeat solves both problems: it keeps a live request
// going, and it stops when the request is dead.

const BEAT_MS = 500
const MAX_MISSED_BEATS = 4

interface Heartbeat {
  missed: number
  listeners: Set<() => void>
}

const heartbeats = new Set<Heartbeat>()
/**
 * Calls in the same synchronous stretch of code come from one request. They share a heartbeat, because
 * workerd limits the number of timers that a request may have.
 */
let current: Heartbeat | undefined
let sweptAt = 0

/**
 * On workerd, keeps the current request alive, and calls `onGone` if it ends before the returned function
 * is called. On other runtimes it does nothing.
 */
export function watchRequest(onGone: () => void): (() => void) | undefined {
  if (!('WebSocketPair' in globalThis)) return undefined
  current ??= startHeartbeat()
  const { listeners } = current
  listeners.add(onGone)
  return () => listeners.delete(onGone)
}

function startHeartbeat(): Heartbeat {
  const heartbeat: Heartbeat = { missed: 0, listeners: new Set() }
  const timer = setInterval(() => {
    heartbeat.missed = 0
    sweep()
    if (heartbeat.listeners.size > 0) return
    heartbeats.delete(heartbeat)
    clearInterval(timer)
  }, BEAT_MS)
  heartbeats.add(heartbeat)
  queueMicrotask(() => {
    current = undefined
  })
  sweep()
  return heartbeat
}

/**
 * Finds the dead requests. It counts missed beats rather than time, so a long computation that delays every
 * timer costs a request only one beat.
 */
function sweep(): void {
  if (Date.now() - sweptAt < BEAT_MS) return
  sweptAt = Date.now()
  for (const heartbeat of heartbeats) {
    if (++heartbeat.missed <= MAX_MISSED_BEATS) continue
    heartbeats.delete(heartbeat)
    for (const onGone of heartbeat.listeners) onGone()
    heartbeat.listeners.clear()
  }
}
