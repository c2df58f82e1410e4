import { WORK } from '../definition/node-like'
import { AbortError } from '../errors/abort-error'
import type { NodeError } from '../errors/node-error'

/** Why work is being stopped. */
export interface Stop {
  /** What its signal aborts with. */
  readonly reason: Error
  /** The error behind it: the reason itself, or the failure of a sibling. */
  readonly error: NodeError
}

export function stopForFailure(error: NodeError): Stop {
  return {
    reason: new AbortError(`Stopped, because other work in the flow failed: ${error.message}`, error),
    error,
  }
}

/** Whether an error only says that the work noticed being stopped. */
export function isEcho(error: Error, stop: Stop): boolean {
  return (
    error === stop.reason ||
    error === stop.error ||
    error.cause === stop.reason ||
    error.name === 'AbortError'
  )
}

export interface Abortable {
  abort(stop: Stop): void
}

/**
 * A signal that costs nothing until it is asked for, and the work to abort along with it. The signal leads back
 * to its work, so that a library which is handed only parts of a node's `this` can still find the run.
 */
export class Cancellation implements Abortable {
  stop: Stop | undefined = undefined
  private controller: AbortController | undefined = undefined
  private children: Set<Abortable> | undefined = undefined

  signalFor(work: object): AbortSignal {
    if (!this.controller) {
      this.controller = new AbortController()
      Object.defineProperty(this.controller.signal, WORK, { value: work })
    }
    if (this.stop) this.controller.abort(this.stop.reason)
    return this.controller.signal
  }

  abort(stop: Stop): void {
    if (this.stop) return
    this.stop = stop
    this.controller?.abort(stop.reason)
    for (const child of this.children ?? []) child.abort(stop)
  }

  adopt(child: Abortable): () => void {
    if (this.stop) child.abort(this.stop)
    this.children ??= new Set()
    this.children.add(child)
    return () => this.children?.delete(child)
  }
}
