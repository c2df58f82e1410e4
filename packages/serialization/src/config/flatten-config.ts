import { resolveNodeId } from '@packflow/backpack/internal'
import { assignIds } from './assign-ids'
import type { EdgeConfig, GraphConfig, NodeConfig } from './flow-config'

/** Each node under its full id, a sub-flow before its own nodes. */
function* walk(graph: GraphConfig, prefix = ''): Generator<[string, NodeConfig]> {
  const ids = assignIds(graph.nodes)
  for (const [index, node] of graph.nodes.entries()) {
    const id = prefix + ids[index]
    yield [id, node]
    if (node.internalFlow) yield* walk(node.internalFlow, `${id}/`)
  }
}

/**
 * A shallow copy of each node at any depth, with `outer/inner` as the id of one in a sub-flow.
 *
 * @example
 * ```ts
 * import { flattenNodes } from 'packflow'
 *
 * const internalFlow = { nodes: [{ type: 'AskNode', id: 'ask', params: {} }], edges: [] }
 * const config = { nodes: [{ type: 'Flow', id: 'review', params: {}, internalFlow }], edges: [] }
 * console.log(flattenNodes(config).map(({ id }) => id)) // [ 'review', 'review/ask' ]
 * ```
 */
export function flattenNodes(config: GraphConfig): (NodeConfig & { id: string })[] {
  return Array.from(walk(config), ([id, node]) => ({ ...node, id }))
}

/**
 * A shallow copy of each edge at any depth, between the ids that `flattenNodes` gives.
 *
 * @example
 * ```ts
 * import { readFile } from 'node:fs/promises'
 * import { flattenEdges, parseFlowConfig } from 'packflow'
 *
 * const config = parseFlowConfig(await readFile('flow.yaml'))
 * for (const { from, to } of flattenEdges(config)) console.log(`${from} → ${to}`)
 * ```
 */
export function flattenEdges(config: GraphConfig): EdgeConfig[] {
  const within = (graph: GraphConfig | undefined, prefix: string): EdgeConfig[] =>
    (graph?.edges ?? []).map((edge) => ({ ...edge, from: prefix + edge.from, to: prefix + edge.to }))
  return [
    ...within(config, ''),
    ...[...walk(config)].flatMap(([id, node]) => within(node.internalFlow, `${id}/`)),
  ]
}

/**
 * The config's own entry for `outer/inner`, or for a bare id that only one node has.
 *
 * @example
 * ```ts
 * import { findNode } from 'packflow'
 *
 * const internalFlow = { nodes: [{ type: 'AskNode', id: 'ask', params: {} }], edges: [] }
 * const config = { nodes: [{ type: 'Flow', id: 'review', params: {}, internalFlow }], edges: [] }
 * console.log(findNode(config, 'review/ask')?.type) // AskNode
 * ```
 */
export function findNode(config: GraphConfig, id: string): NodeConfig | undefined {
  const nodes = new Map(walk(config))
  return nodes.get(resolveNodeId(id, nodes.keys()) ?? id)
}
