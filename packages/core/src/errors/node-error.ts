import { PackflowError, summarize } from '@packflow/base'
import type { Phase } from '@packflow/telemetry'

/** The error that a node threw, with what the engine adds to it. */
export interface NodeError extends Error {
  /** The id of the node that threw it. In a sub-flow this is `outer/inner`. */
  nodeId?: string
  phase?: Phase
  /** The index of the batch item that threw it. */
  item?: number
  /** The attempt that threw it, from 0. Set before `execFallback` gets it. */
  retryCount?: number
  /** If you set this on an error that you throw, the next attempt waits at least that long. */
  retryAfterMs?: number
  /** Errors of other branches or items that failed while this one was stopping them. */
  suppressed?: Error[]
}

export function toError(thrown: unknown): NodeError {
  if (thrown instanceof Error || Object.prototype.toString.call(thrown) === '[object Error]')
    return thrown as Error
  const text = typeof thrown === 'string' ? thrown : `${summarize(thrown)} was thrown, which is not an Error.`
  return new PackflowError('NON_ERROR_THROWN', text, { cause: thrown })
}

/** Adds the fields, or leaves a frozen error as it is. */
export function annotate(error: Error, fields: Partial<NodeError>): NodeError {
  for (const [name, value] of Object.entries(fields)) {
    Reflect.defineProperty(error, name, { value, enumerable: true, writable: true, configurable: true })
  }
  return error
}

export function addSuppressed(error: NodeError, other: Error): NodeError {
  if (!Array.isArray(error.suppressed))
    annotate(error, { suppressed: error.suppressed ? [error.suppressed] : [] })
  error.suppressed?.push(other)
  return error
}
