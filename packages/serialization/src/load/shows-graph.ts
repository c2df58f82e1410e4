import { type AnyRecord, isEqual, isPlainObject } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import type { EdgeConfig, GraphConfig, NodeConfig } from '../config/flow-config'
import { GRAPH_OPTIONS, NODE_OPTIONS } from '../config/option-values'
import { MASK } from '../references/reference-syntax'

/**
 * Whether the graph in a file agrees with the graph that a class built. `variables` are the values that the
 * class's params took from the environment. A file cannot show those values, so they are not compared.
 */
export function showsGraph(
  written: Partial<GraphConfig>,
  built: GraphConfig,
  variables: string[],
  types: ReadonlyMap<string, unknown>,
): boolean {
  function isSame(stated: unknown, actual: unknown): boolean {
    if (Array.isArray(stated) && Array.isArray(actual))
      return stated.length === actual.length && stated.every((item, index) => isSame(item, actual[index]))
    if (isPlainObject(stated) && isPlainObject(actual))
      return Object.keys({ ...stated, ...actual }).every((key) =>
        isSame(getOwn(stated, key), getOwn(actual, key)),
      )
    if (isEqual(stated, actual)) return true
    if (variables.length === 0) return false
    const text = String(actual ?? '')
    return (
      text === MASK ||
      text.includes('${') ||
      variables.some((value) => (value === '' ? text === '' : text.includes(value)))
    )
  }

  /** A file may leave an option out. */
  function statesTruly(stated: object, actual: object, names: readonly string[]): boolean {
    return names.every((name) => {
      const [value, found] = [(stated as AnyRecord)[name], (actual as AnyRecord)[name]]
      return value == null || isSame(value, found ?? (typeof value === 'boolean' ? false : undefined))
    })
  }

  function showsNode(node: Partial<NodeConfig> | undefined, actual: NodeConfig): boolean {
    if (!node || node.id !== actual.id || !isSame(node.params ?? {}, actual.params)) return false
    // What a type is called depends on the registry, so only a registered name can be wrong.
    if (node.type !== actual.type && types.has(node.type ?? '')) return false
    if (!statesTruly(node, actual, NODE_OPTIONS)) return false
    if (!node.internalFlow) return true
    return (
      actual.internalFlow !== undefined &&
      showsGraph(node.internalFlow, actual.internalFlow, variables, types)
    )
  }

  const [nodes, edges] = [written.nodes ?? [], written.edges ?? []]
  return (
    Array.isArray(nodes) &&
    Array.isArray(edges) &&
    nodes.length === built.nodes.length &&
    built.nodes.every((actual, index) => showsNode(nodes[index], actual)) &&
    isEqual(edges.map(outline), built.edges.map(outline)) &&
    statesTruly(written, built, [...GRAPH_OPTIONS, 'entryNodeId', 'parallel'])
  )
}

function outline(edge: EdgeConfig | undefined): unknown {
  const { from, to, condition, mappings, join, allowConflicts } = edge ?? ({} as EdgeConfig)
  return [from, to, condition ?? 'default', mappings ?? {}, Boolean(join), Boolean(allowConflicts)]
}
