import type { SharedStore } from '@packflow/backpack'
import type { FlowOptions } from '../definition/flow-options'
import { EXECUTE } from '../definition/node-like'
import type { Items } from '../engine/for-each-item'
import { runInnerBatch } from '../engine/inner-flow'
import type { Visit } from '../engine/visit'
import { Flow, graphOf, type StartNode } from './flow'

/**
 * Runs its graph once for each object of params that `prep` returns, one after another. The nodes read
 * them as `this.params`, merged with those of enclosing batches.
 */
export class BatchFlow<
  State extends object = SharedStore,
  Params extends object = object,
  Actions extends string = string,
> extends Flow<State, Items<Params>, Actions> {
  constructor(start: StartNode<State>, options?: FlowOptions)
  constructor(options?: FlowOptions)
  constructor(first?: StartNode<State> | FlowOptions, second?: FlowOptions) {
    super(first as StartNode<State>, second)
    graphOf(this).isBatch = true
  }

  override [EXECUTE](visit: Visit, items: unknown): unknown {
    return runInnerBatch(visit, items)
  }
}

/** A `BatchFlow` whose items run concurrently. The branches within one item run one after another. */
export class ParallelBatchFlow<
  State extends object = SharedStore,
  Params extends object = object,
  Actions extends string = string,
> extends BatchFlow<State, Params, Actions> {
  constructor(start: StartNode<State>, options?: FlowOptions)
  constructor(options?: FlowOptions)
  constructor(first?: StartNode<State> | FlowOptions, second?: FlowOptions) {
    super(first as StartNode<State>, second)
    graphOf(this).isParallel = true
  }
}
