import { constants } from 'node:os'
import { CommandError } from './command-error'

const cleanups: (() => unknown)[] = []

/** Awaited after the command's output and before the process exits, however the command ended. */
export function beforeExit(cleanup: () => unknown): void {
  cleanups.push(cleanup)
}

export function takeCleanups(): (() => unknown)[] {
  return cleanups.splice(0).reverse()
}

/** Each Ctrl-C or SIGTERM calls the next handler, and the one after the last exits at once. */
export function onInterrupt(...handlers: ((exitCode: number) => void)[]): void {
  let lastAt = -Infinity
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      // Under npm, one key press arrives twice: from the terminal, and passed on.
      if (performance.now() - lastAt < 500) return
      lastAt = performance.now()
      const handler = handlers.shift() ?? process.exit
      handler(128 + constants.signals[name])
    })
  }
}

/**
 * Aborts on Ctrl-C or SIGTERM, with a `CommandError` as its reason. A second one exits at once.
 * It also aborts when the command ends by an uncaught error, so that no step starts while dependencies close.
 */
export function cancellationSignal(): AbortSignal {
  const controller = new AbortController()
  onInterrupt((exitCode) => controller.abort(new CommandError(exitCode, 'CANCELLED', 'Cancelled.')))
  beforeExit(() => controller.abort())
  return controller.signal
}

/**
 * Resolves once a signal has closed a service. The first lets its steps end, and a second aborts them.
 * To be stopped is how a service ends, so the exit code stays 0.
 */
export function closeOnInterrupt(close: (options: { now: boolean }) => Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const closer = (now: boolean) => () => close({ now }).then(resolve, reject)
    onInterrupt(closer(false), closer(true))
  })
}
