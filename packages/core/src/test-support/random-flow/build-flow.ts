import { type AnyNode, BatchFlow, Flow, Node, ParallelBatchFlow, ParallelFlow } from '../../index'
import { type Phases, withPhases } from '../step'
import { conclude, execute, prepare } from './behaviour'
import type { FlowSpec, NodeSpec } from './flow-spec'

/** Makes a node that is no flow, from its spec and the phases that do what the spec says. */
type MakeNode = (node: NodeSpec, phases: Phases) => AnyNode

const plainNode: MakeNode = ({ id }, phases) => new (withPhases(Node, phases))({ id })

/** The real flow for a spec. Run it on `initialStore()`. */
export function buildFlow(spec: FlowSpec, makeNode = plainNode, id = 'root', phases: Phases = {}): Flow {
  const { isParallel, concurrency, maxVisits, items, nodes } = spec
  const [sequential, parallel] = items === undefined ? [Flow, ParallelFlow] : [BatchFlow, ParallelBatchFlow]
  const flowClass = withPhases((isParallel ? parallel : sequential) as typeof Flow, phases)
  const flow = new flowClass({ id, maxVisits, ...(isParallel && { concurrency }) })
  const built = new Map(nodes.map((node) => [node.id, flow.addNode(buildNode(node, makeNode))]))
  for (const { id: from, edges, join } of nodes) {
    for (const { action, to } of edges) flow.addEdge(from, to, action)
    if (join) built.get(from)?.join(built.get(join) as AnyNode)
  }
  return flow
}

function buildNode(node: NodeSpec, makeNode: MakeNode): AnyNode {
  const { id, ticks, inner } = node
  const phases: Phases = {
    prep: (memory) => after(ticks.prep, () => prepare(node, memory)),
    post(memory) {
      return after(ticks.post, () => {
        const triggers = conclude(node, memory, this.params)
        if (triggers?.length === 1 && !triggers[0]?.data) return triggers[0]?.action
        if (triggers?.length === 0) this.fanOut('default', [])
        for (const { action, data } of triggers ?? []) this.trigger(action, data)
        return undefined
      })
    },
  }
  if (inner) return buildFlow(inner, makeNode, id, phases)
  return makeNode(node, { ...phases, exec: () => after(ticks.exec, () => execute(node)) })
}

function after(ticks: number, action: () => unknown): unknown {
  return ticks === 0 ? action() : Promise.resolve().then(() => after(ticks - 1, action))
}
