import type { SharedStore } from '@packflow/backpack'
import type { NodeLike } from '../definition/node-like'
import { WORK } from '../definition/node-like'
import { Cancellation, type Stop } from './cancellation'
import type { DrivenWork } from './driver'
import type { Visit } from './visit'

/** The work that a node's `this` belongs to: a visit, or one batch item or attempt of that visit. */
export interface Work extends DrivenWork {
  readonly visit: Visit
  readonly self: NodeLike
  curRetry: number
  params: SharedStore
  abort(stop: Stop): void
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
    this.self = new Proxy<NodeLike>(this.visit.self, this)
  }

  /** This object is the proxy handler of its own `self`, and this method is the only trap. */
  get(target: NodeLike, key: PropertyKey, receiver: unknown): unknown {
    return key === WORK ? this : Reflect.get(target, key, receiver)
  }

  get signal(): AbortSignal {
    return this.signalFor(this)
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
