import { isCallback, isFlag, isRecord, isText, type OptionRules } from '@packflow/base'
import type { EventStreamer } from '@packflow/telemetry'
import { isStreamer } from '@packflow/telemetry/internal'

/** A question of an `AskNode` that is waiting for its answer. */
export interface PendingQuestion {
  /** The id of the step that asks, which is the same in every run. */
  id: string
  nodeId: string
  /** What the node's `prep` returned. */
  question: unknown
}

export interface RunOptions {
  /** Cancels the run, which rejects with an `AbortError` as soon as no `prep` or `post` is running. */
  signal?: AbortSignal
  /** Gets the run's events, beside any streamer of its flows or its Backpack. */
  eventStreamer?: EventStreamer
  /** Default: a new nanoid. It is part of each `idempotencyKey`. */
  runId?: string
  /** Answers the questions of `AskNode`s. `signal` aborts when the answer is no longer wanted. */
  onAsk?: (pending: PendingQuestion & { signal: AbortSignal }) => unknown
  /** Nodes read them from memory like any key. They are never stored, and are redacted from events. */
  secrets?: Readonly<Record<string, unknown>>
  /** `false` keeps no execution tree, so that an endless loop needs no more memory as it goes. */
  tree?: boolean
  /** Default: true when the store is a `Backpack` or a streamer is attached. */
  history?: boolean
}

export const RUN_RULES: OptionRules = {
  signal: [(signal) => typeof (signal as AbortSignal)?.addEventListener === 'function', 'an AbortSignal'],
  eventStreamer: isStreamer,
  runId: isText,
  onAsk: isCallback,
  secrets: isRecord,
  tree: isFlag,
  history: isFlag,
}
