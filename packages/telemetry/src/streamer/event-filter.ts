import type { BackpackEvent } from '../events/backpack-event'
import type { StreamEventType } from '../events/stream-event-type'
import { compileNamespacePattern } from './patterns'

/** An event must fit every field that is given. */
export interface EventFilter<Type extends StreamEventType = StreamEventType> {
  runId?: string
  /** `outer/inner`, or the bare `inner` unless a top-level node has that id. */
  nodeId?: string
  /** A namespace, or a pattern in which `*` is one segment and `**` any depth. */
  namespace?: string
  type?: Type
  afterSeq?: number
}

/** An event with the bare id by which its node may also be asked for. */
export interface Delivery {
  event: BackpackEvent
  alias: string | undefined
}

export type Matcher = (event: BackpackEvent, alias: string | undefined) => boolean

export function matchFilter({ runId, nodeId, namespace, type, afterSeq }: EventFilter): Matcher {
  const fitsNamespace = compileNamespacePattern(namespace ?? '*')
  return (event, alias) =>
    (runId === undefined || event.runId === runId) &&
    (nodeId === undefined || event.nodeId === nodeId || alias === nodeId) &&
    (type === undefined || event.type === type) &&
    (afterSeq === undefined || event.seq > afterSeq) &&
    fitsNamespace(event.namespace)
}

export function matchPattern(pattern: string): Matcher {
  const fitsNamespace = compileNamespacePattern(pattern)
  return (event, alias) => fitsNamespace(event.namespace) || event.nodeId === pattern || alias === pattern
}
