import { Graph } from '../definition/graph'
import { assertNode, DEFINITION, EXECUTE } from '../definition/node-like'
import { runInnerBatch, runInnerFlow } from '../engine/inner-flow'
import type { Visit } from '../engine/visit'
import { graphOf } from '../flow/flow'
import { type AnyPocketNode, asNode, assertOutsideVisit, BaseNode, type Params } from './base-node'

/**
 * PocketFlow's `Flow`, which follows one edge after each node and puts no limit on loops.
 *
 * @example
 * ```ts
 * import { Flow, Node } from '@packflow/core/pocketflow'
 *
 * const draft = new Node()
 * draft.next(new Node()).on('revise', draft)
 * await new Flow(draft).run({ topic: 'tides' })
 * ```
 */
export class Flow<Shared = unknown, FlowParams extends Params = Params> extends BaseNode<Shared, FlowParams> {
  constructor(start: AnyPocketNode) {
    super()
    this[DEFINITION].graph = new Graph(this[DEFINITION])
    this.start = start
  }

  get start(): AnyPocketNode {
    return graphOf(asNode(this)).entry as unknown as AnyPocketNode
  }

  set start(node: AnyPocketNode) {
    assertOutsideVisit(this, 'change its start')
    const graph = graphOf(asNode(this))
    assertNode(asNode(node), 'The start of a flow')
    graph.added.clear()
    graph.entry = undefined
    graph.add(asNode(node))
  }

  override [EXECUTE](visit: Visit, _prepResult: unknown): unknown {
    return runInnerFlow(visit)
  }
}

/**
 * PocketFlow's `BatchFlow`, which runs its graph once for each object of params that `prep` returns.
 *
 * @example
 * ```ts
 * import { BatchFlow, Node } from '@packflow/core/pocketflow'
 *
 * class EachFile extends BatchFlow {
 *   override async prep() {
 *     return [{ file: 'a.md' }, { file: 'b.md' }]
 *   }
 * }
 * await new EachFile(new Node()).run({})
 * ```
 */
export class BatchFlow<
  Shared = unknown,
  FlowParams extends Params = Params,
  Items extends Params[] = Params[],
> extends Flow<Shared, FlowParams> {
  constructor(start: AnyPocketNode) {
    super(start)
    graphOf(asNode(this)).isBatch = true
  }

  override async prep(_shared: Shared): Promise<Items> {
    return [] as unknown as Items
  }

  override [EXECUTE](visit: Visit, items: unknown): unknown {
    return runInnerBatch(visit, items)
  }
}

/**
 * PocketFlow's `ParallelBatchFlow`: a `BatchFlow` whose items run concurrently.
 *
 * @example
 * ```ts
 * import { Node, ParallelBatchFlow } from '@packflow/core/pocketflow'
 *
 * class AllFiles extends ParallelBatchFlow {
 *   override async prep() {
 *     return [{ file: 'a.md' }, { file: 'b.md' }]
 *   }
 * }
 * await new AllFiles(new Node()).run({})
 * ```
 */
export class ParallelBatchFlow<
  Shared = unknown,
  FlowParams extends Params = Params,
  Items extends Params[] = Params[],
> extends BatchFlow<Shared, FlowParams, Items> {
  constructor(start: AnyPocketNode) {
    super(start)
    graphOf(asNode(this)).isParallel = true
  }
}
