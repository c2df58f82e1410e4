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
 *
 * @example
 * ```ts
 * import { BatchFlow, defineNode, type Memory } from 'packflow'
 *
 * class EachFile extends BatchFlow {
 *   override prep(memory: Memory) {
 *     return memory.files.map((file: string) => ({ file }))
 *   }
 * }
 * const print = defineNode({ exec: (_inputs, { params }) => console.log(params.file) })
 * await new EachFile(print).run({ files: ['a.md', 'b.md'] })
 * ```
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

/**
 * A `BatchFlow` whose items run concurrently. The branches within one item run one after another.
 *
 * @example
 * ```ts
 * import { defineNode, type Memory, ParallelBatchFlow } from 'packflow'
 *
 * class AllFiles extends ParallelBatchFlow {
 *   override prep(memory: Memory) {
 *     return memory.files.map((file: string) => ({ file }))
 *   }
 * }
 * const print = defineNode({ exec: (_inputs, { params }) => console.log(params.file) })
 * await new AllFiles(print, { concurrency: 4 }).run({ files: ['a.md', 'b.md'] })
 * ```
 */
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
