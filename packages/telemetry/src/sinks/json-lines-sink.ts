import { PackflowError } from '@packflow/base'
import type { EventHandler } from '../events/backpack-event'
import { serializeEvent } from '../events/serialize-event'

/**
 * A handler that writes each event as a line of JSON to a function, or to a stream such as a file's.
 *
 * @example
 * ```ts
 * import { createWriteStream } from 'node:fs'
 * import { EventStreamer, Flow, jsonLinesSink, Node } from 'packflow'
 *
 * const eventStreamer = new EventStreamer()
 * eventStreamer.subscribe('*', jsonLinesSink(createWriteStream('trace.jsonl')))
 * await new Flow(new Node()).run({}, { eventStreamer })
 * ```
 */
export function jsonLinesSink(
  target: ((line: string) => unknown) | { write(line: string): unknown },
): EventHandler {
  if (typeof target === 'function') return (event) => target(`${serializeEvent(event)}\n`)
  if (typeof target?.write === 'function') return (event) => target.write(`${serializeEvent(event)}\n`)
  throw new PackflowError(
    'INVALID_OPTION',
    'jsonLinesSink takes a function or a writable stream. For a file, pass fs.createWriteStream(path).',
  )
}
