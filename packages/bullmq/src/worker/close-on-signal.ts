type Close = (options: { now: boolean }) => Promise<void>

const SIGNALS = ['SIGTERM', 'SIGINT'] as const

/** The close function of each worker in the process. The process must not exit until all have closed. */
const closers = new Set<Close>()
let isSignalled = false

async function onSignal(signal: NodeJS.Signals): Promise<void> {
  // A listener replaces the signal's default effect. So if ours is the only one, it must end the process.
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
    // Ours goes first, so that it can still count a listener that was added with `once`.
    for (const signal of SIGNALS) process.prependListener(signal, onSignal)
  }
  closers.add(close)
  return () => {
    closers.delete(close)
    if (closers.size === 0) for (const signal of SIGNALS) process.off(signal, onSignal)
  }
}
