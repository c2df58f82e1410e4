import type { SharedStore } from '@packflow/backpack'
import type { NodeLike } from '../definition/node-like'
import { WORK } from '../definition/node-like'
import { AbortError } from '../errors/abort-error'
import type { NodeError } from '../errors/node-error'
import type { Visit } from './visit'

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

/** What stands behind a node's `this`: a visit, or one item or attempt of it. */
export interface Work {
  readonly visit: Visit
  readonly self: NodeLike
  /** The index of the batch item. */
  readonly item: number | undefined
  readonly signal: AbortSignal
  readonly idempotencyKey: string
  readonly stop: Stop | undefined
  curRetry: number
  params: SharedStore
  abort(stop: Stop): void
  /** Passes an abort on to `child`, until the returned function is called. */
  adopt(child: Abortable): () => void
}

export interface Abortable {
  abort(stop: Stop): void
}

/** A signal that costs nothing until it is asked for, and the work to abort along with it. */
export class Cancellation implements Abortable {
  stop: Stop | undefined = undefined
  private controller: AbortController | undefined = undefined
  private children: Set<Abortable> | undefined = undefined

  get signal(): AbortSignal {
    this.controller ??= new AbortController()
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

/** A batch item, or an attempt that can time out. It has its own signal, and shares the visit's fields. */
export class SubWork extends Cancellation implements Work {
  readonly visit: Visit
  readonly self: NodeLike
  curRetry: number
  private ownParams: SharedStore | undefined = undefined

  constructor(
    private readonly parent: Work,
    readonly item = parent.item,
  ) {
    super()
    this.visit = parent.visit
    this.curRetry = parent.curRetry
    this.self = new Proxy(this.visit.self, {
      get: (target, key, receiver) => (key === WORK ? this : Reflect.get(target, key, receiver)),
    })
  }

  get idempotencyKey(): string {
    return this.item === undefined ? this.visit.idempotencyKey : `${this.visit.idempotencyKey}:${this.item}`
  }

  get params(): SharedStore {
    this.ownParams ??= this.item === this.parent.item ? this.parent.params : { ...this.parent.params }
    return this.ownParams
  }

  set params(params: SharedStore) {
    this.ownParams = params
  }
}
