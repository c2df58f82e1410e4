import { summarize } from '@packflow/base'
import type { BackpackEvent, EventHandler } from '../events/backpack-event'

export interface ConsoleSinkOptions {
  /** Gets each line, without a line break. Default `console.error`, which leaves standard output free. */
  write?: (line: string) => void
}

/**
 * A handler that prints each event as one line, with control characters escaped.
 *
 * @example
 * ```ts
 * import { consoleSink, EventStreamer, Flow, Node } from 'packflow'
 *
 * const eventStreamer = new EventStreamer()
 * eventStreamer.subscribe('*', consoleSink())
 * await new Flow(new Node()).run({}, { eventStreamer })
 * ```
 */
export function consoleSink({
  write = (line) => console.error(line),
}: ConsoleSinkOptions = {}): EventHandler {
  return (event) => {
    const time = new Date(event.timestamp).toISOString().slice(11, 23)
    const line = `${time} ${event.type.padEnd(15)} ${event.nodeId} ${detailOf(event)}`.trimEnd()
    write(line.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`))
  }
}

function detailOf({ type, payload }: BackpackEvent): string {
  switch (type) {
    case 'run_start':
    case 'node_start':
      return ''
    case 'run_end':
      return `${payload.status} in ${Math.round(payload.durationMs)} ms`
    case 'prep_complete':
      return summarize(payload.prepResult)
    case 'exec_complete':
      return summarize(payload.execResult)
    case 'node_end':
      return `${payload.aborted ? 'aborted' : payload.actions.join(', ')} (${Math.round(payload.durationMs)} ms)`
    case 'error':
      return `in ${payload.phase}: ${payload.error}`
    case 'edge_taken':
      return `─${payload.action}→ ${payload.to}`
    case 'retry':
      return `attempt ${payload.attempt} failed, waiting ${Math.round(payload.waitMs)} ms: ${payload.error}`
    case 'batch_progress':
      return `${payload.completed}/${payload.total ?? '?'}`
    case 'warning':
      return payload.message
    case 'backpack_pack':
      return `${payload.key} = ${payload.valueSummary}`
    case 'backpack_unpack':
      return payload.accessGranted ? payload.key : `${payload.key} (denied)`
    case 'local_write':
      return 'value' in payload
        ? `${payload.key} = ${summarize(payload.value)}`
        : `${payload.key} (${payload.kind})`
    case 'local_read':
      return payload.key
    default:
      return summarize(payload)
  }
}
