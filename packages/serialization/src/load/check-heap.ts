import { describeHeapExcess } from '../config/heap'

/** Measured on nodes with no params. To report warnings, the data-flow analysis keeps more for each. */
const NODE_BYTES = { toLoad: 1700, toValidate: 2300 }
const EDGE_BYTES = 600

/** Why the nodes and edges of a config would not fit in memory, if they would not. Its shape is not checked yet. */
export function describeTooManyNodes(config: unknown, withWarnings: boolean): string | undefined {
  let [nodeCount, edgeCount] = [0, 0]
  const graphs = [config]
  for (const graph of graphs) {
    const { nodes, edges } = Object(graph)
    if (Array.isArray(edges)) edgeCount += edges.length
    if (!Array.isArray(nodes)) continue
    nodeCount += nodes.length
    for (const node of nodes) if (node?.internalFlow) graphs.push(node.internalFlow)
  }
  const bytes = nodeCount * NODE_BYTES[withWarnings ? 'toValidate' : 'toLoad'] + edgeCount * EDGE_BYTES
  return describeHeapExcess(`Its ${nodeCount} nodes and ${edgeCount} edges`, bytes)
}
