import type { AnyRecord } from '@packflow/base'
import type { BackpackEvent } from '@packflow/core'
import { audienceOf } from '../chat/audience'
import type { OwnRun } from './own-runs'
import { isTurn } from './run-ids'

/** The events that a client gets, and the fields of each. None of them holds a prompt or memory. */
const SHOWN: Partial<Record<BackpackEvent['type'], readonly string[]>> = {
  run_start: [],
  node_start: [],
  node_end: ['action', 'durationMs'],
  error: [],
  retry: ['attempt', 'item'],
  batch_progress: ['completed', 'total'],
  stream_chunk: ['chunk', 'attempt', 'item'],
  reasoning_chunk: ['chunk', 'attempt', 'item'],
  tool_call: ['id', 'name', 'status'],
  question_asked: ['id', 'question'],
  run_end: ['status'],
}

/** An event as a client may see it, if at all. */
export function viewEvent(event: BackpackEvent, run: OwnRun, exposeTrace = false): AnyRecord | undefined {
  const { seq, type, timestamp, nodeId, stepId, payload } = event
  const envelope = { seq, type, timestamp, nodeId, stepId }
  if (exposeTrace) return { ...envelope, payload }
  const fields = SHOWN[type]
  // What a chat keeps from its user must not be readable here instead.
  const isPrivate =
    type.endsWith('_chunk') && isTurn(run.runId) && !audienceOf(run.served.flow).text.includes(nodeId)
  if (!fields || isPrivate) return undefined
  return { ...envelope, payload: Object.fromEntries(fields.map((name) => [name, Object(payload)[name]])) }
}
