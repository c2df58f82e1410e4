import { Graph } from '../definition/graph'
import { assertNode, DEFINITION, EXECUTE } from '../definition/node-like'
import { runInnerBatch, runInnerFlow } from '../engine/inner-flow'
import type { Visit } from '../engine/visit'
import { graphOf } from '../flow/flow'
import { type AnyPocketNode, asNode, assertOutsideVisit, BaseNode, type Params } from './base-node'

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
