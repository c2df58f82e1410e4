import type { Access } from '@packflow/backpack/internal'
import type { EventPayloads } from '@packflow/telemetry'
import type { NodeError } from '../errors/node-error'
import type { NoticeType } from './driver'
import type { Visit } from './visit'

/**
 * An observer is told what happens in a run. A run without one pays one check per call. The calls are
 * synchronous, so observing a run never changes the order of its steps.
 */
export interface RunObserver {
  visitStarted(visit: Visit): VisitObserver
  warn(code: string, message: string): void
  runEnded(status: EventPayloads['run_end']['status'], error?: Error): void
}

/** The key under which lineage shows the params that a batch flow gave to one pass. */
export const PARAMS_ORIGIN = '$params'

export interface VisitObserver {
  /** The visit's access to the stores. */
  readonly access: Access
  /** These three follow a phase that has returned. What they throw fails that phase. */
  prepared(): void
  executed(): void
  posted(): void
  /** Runs the exec phase inside whatever the streamers put around it, such as a tracer's context. */
  around(exec: () => unknown): unknown
  /** Exactly one of these three ends the visit. */
  completed(): void
  failed(error: NodeError): void
  aborted(): void
  /** An error that came after the work had been told to stop. */
  failedLate(error: NodeError): void
  notice<Type extends NoticeType>(type: Type, payload: EventPayloads[Type]): void
  warn(code: string, message: string): void
}
