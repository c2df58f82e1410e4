import { inCommandTerms } from './in-command-terms'
import { printNote } from './print'

/** In an outage every connection fails again and again, with the same words. */
const REPEAT_WARNING_MS = 10_000

/** An `onError` for trouble that a worker or a client works around. */
export function warnOfTrouble(): (error: Error) => void {
  const recent = new Set<string>()
  return (error) => {
    const message = inCommandTerms(error)
    if (recent.has(message)) return
    recent.add(message)
    setTimeout(() => recent.delete(message), REPEAT_WARNING_MS).unref()
    printNote(`warning: ${message}`)
  }
}
