import { AbortError } from 'packflow'

/** Aborts on the first Ctrl-C, with an `AbortError`. A second finds no handler, and ends the process. */
export function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController()
  process.once('SIGINT', () => controller.abort(new AbortError('Interrupted.', undefined)))
  return controller.signal
}
