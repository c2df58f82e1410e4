import type { SharedStore } from '@packflow/backpack'
import {
  CodecError,
  encodeValue,
  isCallback,
  isFlag,
  isObject,
  isRecord,
  isText,
  type OptionRules,
  PackflowError,
} from '@packflow/base'
import { Shadows } from '@packflow/base/internal'
import type { EventStreamer } from '@packflow/telemetry'
import { isStreamer } from '@packflow/telemetry/internal'
import { type Budget, isBudget, isPrices, type Prices } from './meter'

/** A question of an `AskNode` that is waiting for its answer. */
export interface PendingQuestion {
  /** The id of the step that asks, which is the same in every run. */
  id: string
  nodeId: string
  /** What the node's `prep` returned. */
  question: unknown
  /** The node's `topic`, if it has one. */
  topic?: string
  /** When its deadline passes, if it has one, in milliseconds since the Unix epoch. */
  deadlineAt?: number
}

export interface RunOptions {
  /**
   * Cancels the run, which rejects with an `AbortError` as soon as no `prep` or `post` is running. If it is
   * the signal of a node or a tool, this run's model calls also count in that one's run, and under its budget.
   */
  signal?: AbortSignal
  /** Gets the run's events, beside any streamer of its flows or its Backpack. */
  eventStreamer?: EventStreamer
  /** Default: a new nanoid. It is part of each `idempotencyKey`. */
  runId?: string
  /** Answers the questions of `AskNode`s. `signal` aborts when the answer is no longer wanted. */
  onAsk?: (pending: PendingQuestion & { signal: AbortSignal }) => unknown
  /**
   * Plain data that every node sees in `this.params`, such as the id of the current user. The params of
   * flows, nodes and batches go over it. Nodes get a frozen copy, and a durable run stores it.
   */
  params?: Readonly<SharedStore>
  /** Live objects, such as a database handle, for `getRunContext`. It is never copied, stored or traced. */
  context?: object
  /** At a limit, the run fails with `BUDGET_EXCEEDED` in place of its next model call. */
  budget?: Budget
  /** What a million tokens of each model cost. With them, the run's usage has a `cost`. */
  prices?: Prices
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
  params: isRecord,
  context: [isObject, 'an object'],
  budget: isBudget,
  prices: isPrices,
  secrets: isRecord,
  tree: isFlag,
  history: isFlag,
}

/** A frozen copy. What a durable run could not store is refused in every run, so that both behave alike. */
export function copyRunParams(params: Readonly<SharedStore>): SharedStore {
  try {
    encodeValue({ params })
  } catch (cause) {
    if (!(cause instanceof CodecError)) throw cause
    const message = `The "params" of a run must be plain data. Pass live objects as "context". ${cause.message}`
    throw new PackflowError('INVALID_OPTION', message, { cause })
  }
  return new Shadows().take(params)
}
