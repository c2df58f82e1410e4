import { describeType, isDuration, PackflowError } from '@packflow/base'
import { NonRetryableError } from '../errors/non-retryable-error'
import type { PlanNode } from '../plan/plan'

/** The latest time that a `Date` can hold. */
const MAX_TIME = 8.64e15

/**
 * When a wait that begins now ends by itself, in milliseconds since the Unix epoch. Undefined if it has no
 * deadline.
 */
export function wakeTimeOf({ id, definition, wait }: PlanNode, prepResult: unknown): number | undefined {
  const after = (durationMs: number): number => Math.min(Math.ceil(Date.now() + durationMs), MAX_TIME)
  if (!definition.isTimer) return wait?.deadlineMs === undefined ? undefined : after(wait.deadlineMs)
  const given = prepResult ?? (definition.options as { durationMs?: number }).durationMs
  if (given instanceof Date && !Number.isNaN(given.getTime())) return given.getTime()
  // A negative number is allowed, because it may be the time left until a moment that has passed.
  if (typeof given === 'number' && isDuration[0](Math.abs(given))) return after(given)
  const got =
    given instanceof Date ? 'an invalid Date' : typeof given === 'number' ? given : describeType(given)
  const message = `Node "${id}" does not know how long to sleep. Give it { durationMs }, or return a Date or a number of milliseconds from its prep, which returned ${got}.`
  throw new PackflowError('INVALID_SLEEP', message)
}

/** Ends the exec phase of a question that was not answered in time. */
export function deadlineError({ id }: PlanNode): Error {
  const message = `Node "${id}" got no answer before its deadline. To go on without one, give it an edge: .on('timeout', node).`
  return new NonRetryableError(message, { code: 'DEADLINE_PASSED' })
}

export function takesTimeoutEdge({ hasDeadline, routes }: PlanNode, error: Error): boolean {
  return hasDeadline && (error as PackflowError).code === 'DEADLINE_PASSED' && routes.has('timeout')
}
