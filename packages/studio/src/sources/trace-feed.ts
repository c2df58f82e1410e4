import { basename, resolve } from 'node:path'
import { PackflowError } from '@packflow/core'
import type { RunList } from '../protocol'
import type { EventFeed, EventSink } from './event-runs'
import { LineReader } from './line-reader'
import { parseEvents } from './parse-events'

/** The events of a JSON Lines file, as it grows. A damaged line is skipped and reported. */
export function followTrace(path: string): EventFeed {
  const reader = new LineReader(resolve(path))
  let sink: EventSink
  let seen = { events: 0, skipped: 0, firstProblem: '' }
  let reading: Promise<RunList['source']> | undefined

  function take(bytes: Uint8Array, number: number, isEnded: boolean): boolean {
    try {
      const events = parseEvents(bytes)
      for (const event of events) sink.add(event)
      seen.events += events.length
      return true
    } catch (error) {
      // An unfinished last line may still be being written. It is an error only if the file does not look
      // like a trace.
      if (!isEnded && (seen.events > 0 || bytes[0] === '{'.charCodeAt(0)) && error instanceof SyntaxError)
        return false
      seen.skipped++
      seen.firstProblem ||= `line ${number} ${error instanceof SyntaxError ? 'is not JSON' : (error as Error).message}`
      return true
    }
  }

  function restart(): void {
    sink.clear()
    seen = { events: 0, skipped: 0, firstProblem: '' }
  }

  async function read(): Promise<RunList['source']> {
    await reader.read({ take, restart }).catch((cause) => {
      throw new PackflowError('UNREADABLE_TRACE', `Cannot read the trace ${path}: ${explain(cause)}`, {
        cause,
      })
    })
    const { events, skipped, firstProblem } = seen
    if (events === 0 && skipped > 0) {
      const message = `${path} is not a trace: ${firstProblem}. A trace has one event on each line, as jsonLinesSink writes them.`
      throw new PackflowError('UNREADABLE_TRACE', message)
    }
    const warning = `Skipped ${skipped === 1 ? 'a line' : `${skipped} lines`} of the trace: ${firstProblem}.`
    return { kind: 'trace', label: basename(path), warning: skipped > 0 ? warning : undefined }
  }

  return {
    isLive: false,
    maxRuns: Infinity,
    start(given) {
      sink = given
    },
    refresh() {
      reading ??= read().finally(() => {
        reading = undefined
      })
      return reading
    },
    stop() {},
  }
}

function explain({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ENOENT') return 'there is no such file.'
  return code === 'EACCES' ? 'permission is denied.' : message
}
