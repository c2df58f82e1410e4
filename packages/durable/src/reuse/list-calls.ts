import type { CallRecord } from '../journal/format'
import type { JournalReader } from '../journal/journal-reader'
import type { Difference } from './find-differences'

/** A model call of a run, or a tool call or `exec` that has the option `reuse`. */
export interface RunCall extends Pick<CallRecord, 'kind' | 'item'> {
  stepId: string
  nodeId: string
  /** The id of the model, the name of the tool, or `exec`. */
  name: string
  /** Whether its result came from the earlier run. */
  isReused: boolean
  /** The tokens and the cost of a model call that was made. */
  usage?: CallRecord['usage']
  /** How its request differs from that of the earlier run's call which it replaces. Absent if it replaces none. */
  differences?: Difference[]
}

/** In the order in which they began. */
export function listCalls(reader: JournalReader): RunCall[] {
  const calls = [...reader.calls.values()].sort((a, b) => a.order - b.order)
  // If another call has since reused a counterpart, that one had only moved, so its differences are not shown.
  const matched = new Set(calls.map(({ from }) => from))
  return calls.map(({ stepId, node, item, kind, name, from, usage, unlike }) => ({
    stepId,
    nodeId: reader.node(node).id,
    ...(item !== undefined && { item }),
    kind,
    name,
    isReused: from !== undefined,
    ...(usage && { usage }),
    ...(unlike && !matched.has(unlike[0]) && { differences: reader.heap.live(unlike[1]) as Difference[] }),
  }))
}
