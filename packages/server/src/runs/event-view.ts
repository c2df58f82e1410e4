import type { AnyRecord } from '@packflow/base'
import type { BackpackEvent } from '@packflow/core'
import { type Audience, audienceOf } from '../chat/audience'
import { budgetQuestionOf, type OwnRun, type OwnRuns } from './own-runs'

/** `seq` is absent from an event that is not stored. */
type EventView = AnyRecord & { seq?: number }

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

/** The events of a run as its owner may see them, from the one after `afterSeq` until the run ends. */
export async function* viewEvents(
  runs: OwnRuns,
  run: OwnRun,
  afterSeq: number,
  signal: AbortSignal,
): AsyncGenerator<EventView> {
  const { exposeTrace } = runs.server.options
  // What a chat keeps from its user must not be readable here instead, by whichever route its run began.
  const audience = (await run.served.isChat()) ? audienceOf(run.served.flow) : undefined
  for await (const event of runs.watch(run, afterSeq, signal)) {
    const { seq, type, timestamp, nodeId, stepId, payload } = event
    if (type === 'run_end' && payload.status === 'paused') yield* budgetEvent(runs, run, event)
    const envelope = { seq, type, timestamp, nodeId, stepId }
    const fields = SHOWN[type]
    if (exposeTrace) yield { ...envelope, payload }
    else if (fields && !isPrivate(event, audience))
      yield { ...envelope, payload: Object.fromEntries(fields.map((name) => [name, Object(payload)[name]])) }
  }
}

function isPrivate({ type, nodeId }: BackpackEvent, audience: Audience | undefined): boolean {
  const speakers = type === 'tool_call' ? audience?.tools : type.endsWith('_chunk') && audience?.text
  return speakers ? !speakers.includes(nodeId) : false
}

/** A run stores no event for its budget question, so one is made if the run is still at this pause. */
async function* budgetEvent(runs: OwnRuns, run: OwnRun, pause: BackpackEvent): AsyncGenerator<EventView> {
  const asked = budgetQuestionOf(await runs.find(run.runId))
  if (!asked || (await runs.events(run, pause.seq)).length > 0) return
  const { id, nodeId, question } = asked
  yield { type: 'question_asked', timestamp: pause.timestamp, nodeId, payload: { id, question } }
}
