type Close = (options: { now: boolean }) => Promise<void>

const SIGNALS = ['SIGTERM', 'SIGINT'] as const

/** Of all the workers in the process, which must not exit until the last has closed. */
const closers = new Set<Close>()
let isSignalled = false

async function onSignal(signal: NodeJS.Signals): Promise<void> {
  // A listener takes the place of the signal's own effect, so if ours is the only one, ending is up to us.
  const isAlone = process.listenerCount(signal) === 1
  const now = isSignalled
  isSignalled = true
  await Promise.all([...closers].map((close) => close({ now })))
  if (isAlone) process.exit()
}

/** Returns the function that stops listening. */
export function closeOnSignal(close: Close): () => void {
  if (closers.size === 0) {
    isSignalled = false
    // First, so that it still counts a listener that was added with `once`.
    for (const signal of SIGNALS) process.prependListener(signal, onSignal)
  }
  closers.add(close)
  return () => {
    closers.delete(close)
    if (closers.size === 0) for (const signal of SIGNALS) process.off(signal, onSignal)
  }
}
