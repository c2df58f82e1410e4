import type { SharedStore } from '@packflow/backpack'
import { EventStreamer } from '@packflow/telemetry'
import type { EmittedType } from '../engine/driver'
import type { PlanNode } from '../plan/plan'

/** What an `exec` can reach through `this` when its visit is in another process. */
export interface DetachedWork {
  readonly signal: AbortSignal
  readonly idempotencyKey: string
  readonly curRetry: number
  readonly params: SharedStore
  readonly context: object | undefined
  inputs(): SharedStore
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
    run: { options: { context, eventStreamer: new EventStreamer({ bufferSize: 0 }) } },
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
  return plan.createSelf({ visit, signal, idempotencyKey, curRetry, params })
}
