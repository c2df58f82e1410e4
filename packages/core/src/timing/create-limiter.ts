import { checkOptions, isCount, PackflowError } from '@packflow/base'
import { isPositive, Queue } from '@packflow/base/internal'
import { startTimer } from './timers'
import { watchRequest } from './watch-request'

export interface LimiterOptions {
  /** How many calls may be under way at once. */
  concurrency?: number
  /** How many calls may start in a second. They are spaced evenly; 0.5 is one every two seconds. */
  perSecond?: number
}

export interface Limiter {
  /** Waits for a turn, first come first served, and returns the function that ends it. */
  acquire(signal?: AbortSignal): Promise<() => void>
}

interface Turn {
  state: 'waiting' | 'running' | 'ended'
  wake?: () => void
}

/**
 * A limit that any number of nodes, branches and runs can share. Each attempt at `exec` takes a turn.
 *
 * @example
 * ```ts
 * import { createLimiter, Node } from 'packflow'
 *
 * const limiter = createLimiter({ concurrency: 4, perSecond: 10 })
 * new Node({ id: 'search', limiter }).next(new Node({ id: 'download', limiter }))
 * ```
 */
export function createLimiter(options: LimiterOptions): Limiter {
  checkOptions('createLimiter', options, { concurrency: isCount, perSecond: isPositive })
  if (options.concurrency === undefined && options.perSecond === undefined) {
    throw new PackflowError('INVALID_OPTION', 'createLimiter needs "concurrency", "perSecond" or both.')
  }
  const { concurrency = Infinity, perSecond = Infinity } = options
  const intervalMs = 1000 / perSecond
  // Timers tick in whole milliseconds, so a faster rate has to start several calls on one tick.
  const slackMs = intervalMs < 1 ? 1 : 0
  const waiting = new Queue<Turn>()
  let running = 0
  let nextStart = -Infinity

  function firstWaiting(): Turn | undefined {
    while (waiting.first && waiting.first.state !== 'waiting') waiting.shift()
    return waiting.first
  }

  function end(turn: Turn): void {
    if (turn.state === 'running') running--
    turn.state = 'ended'
    firstWaiting()?.wake?.()
  }

  // Each caller sets its own timer and starts its own turn, and others only resolve its promise.
  // On workerd, a timer or a signal can be used only by the request that made it.
  async function acquire(signal?: AbortSignal): Promise<() => void> {
    signal?.throwIfAborted()
    const turn: Turn = { state: 'waiting' }
    const unwatch = watchRequest(() => {
      end(turn)
      turn.wake?.()
    })
    const release = (): void => {
      unwatch?.()
      end(turn)
    }
    waiting.push(turn)
    for (;;) {
      const hasRoom = firstWaiting() === turn && running < concurrency
      const delayMs = hasRoom ? nextStart - performance.now() : Infinity
      if (delayMs <= slackMs) break
      await doze(turn, delayMs, signal)
      if (signal?.aborted) {
        release()
        throw signal.reason
      }
      // The heartbeat reported this request as dead, but it had only stalled. So it queues again.
      if (turn.state === 'ended') return acquire(signal)
    }
    turn.state = 'running'
    running++
    nextStart = Math.max(nextStart, performance.now()) + intervalMs
    firstWaiting()?.wake?.()
    return release
  }

  return { acquire }
}

/** Waits until the turn is woken, the delay has passed, or the signal aborts. */
async function doze(turn: Turn, delayMs: number, signal: AbortSignal | undefined): Promise<void> {
  let wake!: () => void
  const woken = new Promise<void>((resolve) => {
    turn.wake = wake = () => resolve()
  })
  const cancelTimer = delayMs < Infinity ? startTimer(wake, delayMs) : undefined
  signal?.addEventListener('abort', wake)
  await woken
  signal?.removeEventListener('abort', wake)
  cancelTimer?.()
}
