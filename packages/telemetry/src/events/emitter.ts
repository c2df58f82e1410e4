import { Redactor } from '../redaction/redactor'
import type { Secrets } from '../redaction/secrets'
import { type EventStreamer, type ExecWrapper, PORT, type Port } from '../streamer/event-streamer'
import type { BackpackEvent, EventPayloads, EventSource } from './backpack-event'
import { createEventId } from './create-event-id'
import type { StreamEventType } from './stream-event-type'

/** Connects one run to one streamer. */
export interface Channel {
  readonly port: Port
  readonly redactor: Redactor
}

export function openChannel(streamer: EventStreamer, secrets: Secrets): Channel {
  const port = streamer[PORT]
  return { port, redactor: new Redactor(secrets, port.secretFields) }
}

/**
 * Puts `wrapper` around the exec phase of each step that reports to this streamer. Returns a function that
 * removes it.
 */
export function wrapExecs(streamer: EventStreamer, wrapper: ExecWrapper): () => void {
  streamer[PORT].execWrappers.add(wrapper)
  return () => streamer[PORT].execWrappers.delete(wrapper)
}

/** Sends the events of one source. */
export class Emitter {
  constructor(
    private readonly channels: readonly Channel[],
    private readonly source: EventSource,
    /** The bare id by which subscribers may also ask for the source. */
    private readonly alias?: string,
  ) {}

  /** Runs the source's exec phase inside the streamers' wrappers. */
  around(exec: () => unknown): unknown {
    let wrapped = exec
    for (const { port } of this.channels) {
      // A streamer from an older installed copy has none.
      if (!port.execWrappers?.size) continue
      for (const wrapper of port.execWrappers) wrapped = wrapper.bind(undefined, this.source, wrapped)
    }
    return wrapped()
  }

  /** `build` passes everything that a user wrote through the redactor, which differs by streamer. */
  emit<Type extends StreamEventType>(type: Type, build: (redactor: Redactor) => EventPayloads[Type]): void {
    const { sourceNode, nodeId, namespace, runId, stepId, parentStepId } = this.source
    const id = createEventId()
    const timestamp = Date.now()
    for (const { port, redactor } of this.channels) {
      const payload = build(redactor)
      const event = {
        id,
        seq: 0,
        timestamp,
        sourceNode,
        nodeId,
        namespace,
        runId,
        stepId,
        parentStepId,
        type,
        payload,
      }
      port.publish(event as BackpackEvent, this.alias)
    }
  }
}
