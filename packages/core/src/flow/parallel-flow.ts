import type { SharedStore } from '@packflow/backpack'
import type { FlowOptions } from '../definition/flow-options'
import { Flow, graphOf, type StartNode } from './flow'

/**
 * A flow whose branches run concurrently. A branch never waits for a sibling, except at a join.
 *
 * @example
 * ```ts
 * import { Node, ParallelFlow } from 'packflow'
 *
 * const start = new Node({ id: 'start' })
 * start.next(new Node({ id: 'news' }))
 * start.next(new Node({ id: 'weather' }))
 * start.join(new Node({ id: 'report' }))
 * await new ParallelFlow(start, { concurrency: 2 }).run({})
 * ```
 */
export class ParallelFlow<
  State extends object = SharedStore,
  Prep = unknown,
  Actions extends string = string,
> extends Flow<State, Prep, Actions> {
  constructor(start: StartNode<State>, options?: FlowOptions)
  constructor(options?: FlowOptions)
  constructor(first?: StartNode<State> | FlowOptions, second?: FlowOptions) {
    super(first as StartNode<State>, second)
    graphOf(this).isParallel = true
  }
}
