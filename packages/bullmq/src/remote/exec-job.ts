import type { AnyRecord } from '@packflow/base'
import type { CallReceipt, CostlyCall, EmittedType } from '@packflow/core/internal'
import type { PackedValue } from '@packflow/durable/internal'

export const EXEC_QUEUE = 'execs'
/** Set as a job's progress when its run no longer wants the result. */
export const WITHDRAWN = 'withdrawn'

/** One attempt at `exec`. Values are packed as in the store, with secrets as their names. */
export interface ExecRequest {
  runId: string
  flowName: string
  nodeId: string
  idempotencyKey: string
  curRetry: number
  /** A packed `ExecInput`. */
  input: PackedValue
  /** A packed `ExecContext`. */
  context: PackedValue
}

export interface ExecInput {
  input: unknown
  /** Absent for a batch item, or each item would carry the whole batch. */
  inputs: AnyRecord | undefined
}

/** What the visit's `this` has that the node itself does not. */
export interface ExecContext {
  fields: AnyRecord
  params: AnyRecord
}

export interface RemoteCall extends Pick<CostlyCall<unknown>, 'kind' | 'name' | 'request'> {
  usage: CallReceipt['usage']
  /** Absent if it failed, or is not valid. */
  kept?: [result: unknown]
}

export interface ExecOutcome {
  ending: { result: unknown } | { error: Error; isRetryable: boolean }
  /** The fields of `this` that it assigned. */
  fields?: AnyRecord
  events?: [type: EmittedType, payload: object][]
  /** Its model calls and reusable tool calls, for the run to count and record. */
  calls?: RemoteCall[]
  /** It changed in place something that it was sent, which its run will not see. */
  hasLostChanges?: boolean
  /** The class of its error, if the flow tests for that class and the error will arrive without it. */
  lostClass?: string | undefined
}

/**
 * The outcome replaces the request in the job's data. If it were the job's return value, BullMQ would send it to
 * every worker, and keep it in the queue's event stream.
 */
export type ExecJob = ExecRequest | { outcome: PackedValue }

export function differences(record: object, base: object): AnyRecord {
  const differs = ([key, value]: [string, unknown]): boolean => !Object.is(value, (base as AnyRecord)[key])
  return Object.fromEntries(Object.entries(record).filter(differs))
}
