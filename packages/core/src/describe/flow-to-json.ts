import { describeType, PackflowError } from '@packflow/base'
import { JOIN } from '../definition/edge'
import { definitionOf, type Runnable } from '../definition/node-like'
import type { AnyNode } from '../node/base-node'
import { isNode } from '../node/base-node'
import { planOf } from '../plan/compile-plan'
import type { PlanEdge, PlanFlow, PlanNode } from '../plan/plan'
import { describeContract } from './describe-contract'
import { findLoopEdges } from './find-loop-edges'
import {
  type FlowJson,
  FORMAT_VERSION,
  type GraphGroup,
  type GraphLink,
  type GraphMember,
  type GraphNode,
} from './flow-json'

/**
 * Describes a flow and its sub-flows, running nothing. The same flow always gives the same JSON.
 *
 * @example
 * ```ts
 * import { flowToJson } from '@packflow/viz'
 * import { Flow, Node } from 'packflow'
 *
 * const draft = new Node({ id: 'draft' })
 * draft.next(new Node({ id: 'review' }))
 * console.log(flowToJson(new Flow(draft)).nodes.map(({ id }) => id)) // [ 'draft', 'review' ]
 * ```
 */
export function flowToJson(flow: Runnable): FlowJson {
  assertFlow(flow, 'flowToJson')
  const { root, nodes } = planOf(flow)
  const json: FlowJson = {
    version: FORMAT_VERSION,
    flow: describeGroup(root),
    nodes: nodes.filter(({ inner }) => !inner).map(describeNode),
    groups: nodes.filter(({ inner, parent }) => inner && parent).map(describeGroup),
    links: [],
    groupLinks: [],
  }
  for (const { inner } of nodes) if (inner) addLinks(json, inner)
  return json
}

export function assertFlow(value: unknown, caller: string): asserts value is AnyNode {
  if (isNode(value) && definitionOf(value).graph) return
  const problem = isNode(value)
    ? `the node "${value.id}". Pass new Flow(node) to draw it and all that it leads to.`
    : `${describeType(value)}.${typeof value === 'function' ? ' Pass the flow that it makes.' : ''}`
  throw new PackflowError('INVALID_GRAPH', `${caller} takes a flow, but got ${problem}`)
}

function describeNode(planned: PlanNode): GraphNode {
  const { kind, isTimer } = planned.definition
  return { ...describeMember(planned), kind, ...(isTimer && { isTimer }) }
}

function describeGroup(planned: PlanNode): GraphGroup {
  const { entry, parallel } = planned.inner as PlanFlow
  const kind = planned.batch ? 'batch-flow' : 'flow'
  const isParallel = parallel || planned.batch === 'parallel'
  return { ...describeMember(planned), kind: isParallel ? `parallel-${kind}` : kind, entry: entry.id }
}

function describeMember(planned: PlanNode): GraphMember {
  const { id, ownId, type, parent, namespace, checkedInputs, outputs, localOutputs, forks } = planned
  const member: GraphMember = { id, name: ownId, type }
  if (parent?.parent) member.parent = parent.id
  if (namespace !== undefined) member.namespace = namespace
  const contracts = { inputs: checkedInputs, outputs, localOutputs }
  for (const name of ['inputs', 'outputs', 'localOutputs'] as const) {
    const keys = describeContract(contracts[name] ?? {})
    if (keys.length > 0) member[name] = keys
  }
  if (forks) {
    member.forks = Object.entries(forks).map(([action, data]) => ({ action, keys: describeContract(data) }))
  }
  return member
}

function addLinks(json: FlowJson, flow: PlanFlow): void {
  const loops = findLoopEdges(flow)
  for (const from of flow.nodes) {
    const join = from.join ? [{ action: JOIN, to: from.join, mappings: [], allowConflicts: false }] : []
    for (const edge of [...from.edges, ...join]) {
      const list = from.inner || edge.to.inner ? json.groupLinks : json.links
      list.push({ ...describeEdge(from, edge), ...(loops.get(from)?.has(edge.to) && { loop: true }) })
    }
  }
}

function describeEdge(from: PlanNode, edge: PlanEdge): GraphLink {
  const mappings = edge.mappings.map(({ source, target, transform }) => ({
    source,
    target,
    ...(transform && { transform: true as const }),
  }))
  const link = { source: from.id, target: edge.to.id, action: edge.action, kind: kindOfEdge(edge) }
  return mappings.length > 0 ? { ...link, mappings } : link
}

export function kindOfEdge({ action, matches }: Pick<PlanEdge, 'action' | 'matches'>): GraphLink['kind'] {
  if (matches) return 'rule'
  if (action === JOIN) return 'join'
  return action === 'error' ? 'error' : 'action'
}
