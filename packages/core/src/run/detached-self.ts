import type { SharedStore } from '@packflow/backpack'
import { EventStreamer } from '@packflow/telemetry'
import { WORK } from '../definition/node-like'
import type { CallReceipt, CostlyCall, EmittedType } from '../engine/driver'
import { Meter } from '../engine/meter'
import type { PlanNode } from '../plan/plan'

/** What an `exec` can reach through `this` when its visit is in another process. */
export interface DetachedWork {
  readonly signal: AbortSignal
  readonly idempotencyKey: string
  readonly curRetry: number
  readonly params: SharedStore
  readonly context: object | undefined
  inputs(): SharedStore
  /** Stands in for each call that the `exec` makes. No budget applies to it. */
  call<Result>(call: CostlyCall<Result>, proceed: (receipt: CallReceipt) => Promise<Result>): Promise<Result>
  emit(type: EmittedType, payload: object): void
  warn(code: string, problem: string): void
  /** Throws, because the `exec` has asked for what only the visit has. */
  refuse(what: 'backpack' | 'trigger'): never
}

/** Makes the `this` for one attempt at `exec` outside any run. */
export function createDetachedSelf(plan: PlanNode, work: DetachedWork): object {
  const { signal, idempotencyKey, curRetry, params, context } = work
  const visit = {
    plan,
    inputReads: 0,
    run: {
      options: { context, eventStreamer: new EventStreamer({ bufferSize: 0 }) },
      meter: new Meter(undefined, undefined),
      driver: {
        call: (_work: unknown, ...parameters: Parameters<DetachedWork['call']>) => work.call(...parameters),
      },
    },
    notice: work.emit,
    warn: work.warn,
    trigger: () => work.refuse('trigger'),
    get inputs() {
      return work.inputs()
    },
    get view() {
      return work.refuse('backpack')
    },
  }
  // It needs a new signal, because a signal can point back to only one work.
  const self = { visit, signal: AbortSignal.any([signal]), idempotencyKey, curRetry, params }
  Object.defineProperty(self.signal, WORK, { value: self })
  return plan.createSelf(self)
}
