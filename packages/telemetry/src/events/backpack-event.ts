import type { StreamEventType } from './stream-event-type'

export type Phase = 'prep' | 'exec' | 'post'

type Values = Readonly<Record<string, unknown>>

/**
 * The payload of each event type. Its values are read-only and redacted, and do not change after the event.
 */
export interface EventPayloads {
  run_start: { backpackSnapshot: Values }
  /** A durable run may also be `paused` on a question, or `stopped` so that another process can go on. */
  run_end: {
    status: 'completed' | 'failed' | 'cancelled' | 'paused' | 'stopped'
    durationMs: number
    error?: string
    /** What the run's model calls have used, if it has made any. */
    usage?: Readonly<Partial<Record<string, number>>>
    backpackSnapshot: Values
  }
  node_start: { nodeName: string; nodeId: string; params: Values; backpackSnapshot: Values }
  prep_complete: { prepResult: unknown; backpackReads: readonly string[] }
  exec_complete: {
    execResult: unknown
    /** For a batch, the attempts of all its items together. */
    attempts: number
    durationMs: number
  }
  node_end: {
    /** The first of `actions`. Undefined after an empty fan-out, or when the visit was aborted. */
    action: string | undefined
    /** Each distinct action, in trigger order. */
    actions: readonly string[]
    backpackReads: readonly string[]
    backpackWrites: readonly string[]
    durationMs: number
    /** The visit was cut short by cancellation, or by the failure of another branch. */
    aborted?: true
  }
  error: {
    phase: Phase
    error: string
    code?: string
    stack?: string
    /**
     * The node in which the error began. It differs from the event's node if the error has failed an
     * enclosing flow.
     */
    originNodeId: string
    backpackStateAtError: Values
  }
  /** The action is `$join` for a join. */
  edge_taken: { from: string; to: string; action: string; toStepId: string }
  /** `attempt` is the one that failed, counted from 1; `item` is the index in a batch. */
  /** `advice` is the part of `error` that says what to do once the attempts have run out, if it has one. */
  retry: {
    attempt: number
    maxRetries: number
    error: string
    advice?: string
    waitMs: number
    item?: number
  }
  /** `total` is known from the start for an array or a set. */
  batch_progress: { completed: number; total?: number }
  question_asked: { id: string; question: unknown }
  warning: { code: string; message: string }
  backpack_pack: {
    key: string
    /** At most 200 characters. */
    valueSummary: string
    metadata: { sourceNodeId: string; timestamp: number; version: number; tags: readonly string[] }
  }
  backpack_unpack: { key: string; requestingNodeId: string; accessGranted: boolean; reason?: string }
  /** A key of a branch's local store was given a value, changed in place, or deleted. */
  local_write: {
    key: string
    /** Names this value within its run. After a resume, the id of a value that is gone may be used again. */
    id: number
    /** What its writer had read: local values by `id`, and global ones by key and version. */
    from: readonly (number | { key: string; version: number })[]
    /** Absent for the kinds `join`, `working` and `deleted`. */
    value?: unknown
    /**
     * `forked` goes to the branch of the step's next `edge_taken`. `join` is a join's `branches`. `working`
     * is one of a node's `workingKeys`, which matters only as a link in other values' lineage. `shared` is
     * a change that the step has only noticed: the value holds an object that was changed through a global key.
     */
    kind?: 'forked' | 'join' | 'working' | 'shared' | 'deleted'
    /** For a join: the ids of the values that each branch ended with. */
    branches?: readonly (readonly number[])[]
  }
  /** `withheld` lists the keys that the node's `deny` list removed from a join's `branches`. */
  local_read: { key: string; id: number; withheld?: readonly string[] }
  stream_chunk: Values
  /** A piece of a model's reasoning, which is no part of its answer. */
  reasoning_chunk: Values
  tool_call: Values
  custom: Values
}

export interface EventSource {
  /** The node's type, such as `ChatNode`. */
  sourceNode: string
  /** `outer/inner` inside a sub-flow; the flow's id for an event of the run itself. */
  nodeId: string
  namespace?: string | undefined
  runId: string
  /** The visit. It comes from the visit's place in the graph, so it is the same in every run. */
  stepId?: string | undefined
  /** The visit of the enclosing sub-flow. */
  parentStepId?: string | undefined
}

interface Envelope extends EventSource {
  id: string
  /** Counts up from 1 in each streamer. */
  seq: number
  /** Milliseconds since the Unix epoch. */
  timestamp: number
}

/** A union discriminated on `type`. `BackpackEvent<'error'>` is one member of it. */
export type BackpackEvent<Type extends StreamEventType = StreamEventType> = {
  [Each in Type]: Envelope & { type: Each; payload: EventPayloads[Each] }
}[Type]

/** An event of your own, for `emit`. The common fields that it leaves out are filled in. */
export type EventDraft = {
  [Each in StreamEventType]: Partial<Envelope> & { type: Each; payload: EventPayloads[Each] }
}[StreamEventType]

export type EventHandler<Type extends StreamEventType = StreamEventType> = (
  event: BackpackEvent<Type>,
) => unknown
