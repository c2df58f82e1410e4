import { DEFINITION, WORK } from '../definition/node-like'
import { runAttempts } from '../engine/attempts'
import { runBatchItems } from '../engine/batch-items'
import type { Visit } from '../engine/visit'
import { workOf } from '../node/base-node'
import { callExec } from '../node/node'
import { asNode, BaseNode, type Params, retryOptionsOf } from './base-node'

export class Node<Shared = unknown, NodeParams extends Params = Params> extends BaseNode<Shared, NodeParams> {
  /** `maxRetries` counts attempts, and `wait` is in seconds. */
  constructor(
    public maxRetries = 1,
    public wait = 0,
  ) {
    super()
  }

  /** The attempt under way, from 0. */
  get currentRetry(): number {
    return this[WORK]?.curRetry ?? 0
  }

  async execFallback(_prepResult: unknown, error: Error): Promise<unknown> {
    throw error
  }

  protected override _exec(prepResult: unknown): Promise<unknown> {
    return runAttempts(workOf(asNode(this), 'this._exec()'), prepResult, callExec, retryOptionsOf(this))
  }
}

export class BatchNode<Shared = unknown, NodeParams extends Params = Params> extends Node<
  Shared,
  NodeParams
> {
  constructor(maxRetries?: number, wait?: number) {
    super(maxRetries, wait)
    this[DEFINITION].kind = 'batch'
  }

  protected override _exec(items: unknown): Promise<unknown[]> {
    return runItems(workOf(asNode(this), 'this._exec()').visit, items, 1)
  }
}

export class ParallelBatchNode<Shared = unknown, NodeParams extends Params = Params> extends Node<
  Shared,
  NodeParams
> {
  constructor(maxRetries?: number, wait?: number) {
    super(maxRetries, wait)
    this[DEFINITION].kind = 'parallel-batch'
  }

  protected override _exec(items: unknown): Promise<unknown[]> {
    return runItems(workOf(asNode(this), 'this._exec()').visit, items, Infinity)
  }
}

/** Anything but an array counts as no items. */
function runItems(visit: Visit, items: unknown, concurrency: number): Promise<unknown[]> {
  return runBatchItems(
    visit,
    Array.isArray(items) ? items : [],
    concurrency,
    callExec,
    retryOptionsOf(visit.self),
  )
}
