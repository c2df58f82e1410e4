import { WORK } from '../definition/node-like'
import { AbortError } from '../errors/abort-error'
import type { NodeError } from '../errors/node-error'
import { Place } from './place'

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
 * Stops a piece of work and its children. The `AbortSignal` is made only if someone asks for it. The signal
 * also points back to its work, so a library that is given only the signal can find the run.
 */
export class Cancellation implements Abortable {
  stop: Stop | undefined = undefined
  private controller: AbortController | undefined = undefined
  private children: Place<Abortable> | undefined = undefined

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
    for (let place = this.children?.first; place; place = this.children?.first) {
      place.remove()
      place.value?.abort(stop)
    }
  }

  /** Aborts `child` along with this, until the place that it returns is removed. */
  adopt(child: Abortable): Place<Abortable> {
    if (this.stop) child.abort(this.stop)
    this.children ??= new Place()
    return this.children.insertBefore(child)
  }
}
