import { checkOptions, isCount, PackflowError } from '@packflow/base'
import { isPositive, Queue } from '@packflow/base/internal'
import { startTimer } from './timers'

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

/** A limit that any number of nodes, branches and runs can share. Each attempt at `exec` takes a turn. */
export function createLimiter(options: LimiterOptions): Limiter {
  checkOptions('createLimiter', options, { concurrency: isCount, perSecond: isPositive })
  if (options.concurrency === undefined && options.perSecond === undefined) {
    throw new PackflowError('INVALID_OPTION', 'createLimiter needs "concurrency", "perSecond" or both.')
  }
  const { concurrency = Infinity, perSecond = Infinity } = options
  const intervalMs = 1000 / perSecond
  // Timers tick in whole milliseconds, so a faster rate has to start several calls on one tick.
  const slackMs = intervalMs < 1 ? 1 : 0
  const waiting = new Queue<{ start?: () => void }>()
  let running = 0
  let nextStart = -Infinity
  let cancelTimer: (() => void) | undefined

  function admit(): void {
    cancelTimer?.()
    for (let turn = waiting.first; turn && running < concurrency; turn = waiting.first) {
      const now = performance.now()
      if (turn.start && nextStart - now > slackMs) {
        cancelTimer = startTimer(admit, nextStart - now)
        return
      }
      waiting.shift()
      if (!turn.start) continue
      running++
      nextStart = Math.max(nextStart, now) + intervalMs
      turn.start()
    }
  }

  function createRelease(): () => void {
    let isReleased = false
    return () => {
      if (isReleased) return
      isReleased = true
      running--
      admit()
    }
  }

  return {
    acquire: (signal) =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted()
        const turn: { start?: () => void } = {
          start() {
            signal?.removeEventListener('abort', giveUp)
            resolve(createRelease())
          },
        }
        function giveUp(): void {
          turn.start = undefined
          reject(signal?.reason)
          admit()
        }
        signal?.addEventListener('abort', giveUp, { once: true })
        waiting.push(turn)
        admit()
      }),
  }
}
