/** `setTimeout` fires at once for anything longer. */
const MAX_DELAY_MS = 2 ** 31 - 1

/** Returns the function that cancels the timer. */
export function startTimer(callback: () => void, delayMs: number): () => void {
  const delay = Math.min(Math.ceil(delayMs), MAX_DELAY_MS)
  const timer = setTimeout(() => {
    if (delayMs > MAX_DELAY_MS) cancel = startTimer(callback, delayMs - delay)
    else callback()
  }, delay)
  let cancel = (): void => clearTimeout(timer)
  return () => cancel()
}

/** Rejects with the signal's reason as soon as it aborts. */
export function sleep(delayMs: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted()
    const cancel = startTimer(() => {
      signal.removeEventListener('abort', giveUp)
      resolve()
    }, delayMs)
    function giveUp(): void {
      cancel()
      reject(signal.reason)
    }
    signal.addEventListener('abort', giveUp, { once: true })
  })
}

// Captured when the module loads, so that a test's fake timers cannot stall a run that yields to other tasks.
const realSetTimeout = globalThis.setTimeout

export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => realSetTimeout(resolve))
}
