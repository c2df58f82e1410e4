import { PackflowError } from '@packflow/base'
import type { DataContract } from '@packflow/contracts'
import { assertContract, findMappingConflicts } from '@packflow/contracts/internal'
import { JOIN } from '../definition/edge'
import type { Graph } from '../definition/graph'
import type { NodeLike } from '../definition/node-like'
import { definitionOf, WORK } from '../definition/node-like'
import { assignLoopSlots } from './assign-loop-slots'
import { assertDeclarations, assertJoin, assertMembers, blameNode } from './check-node'
import { findIgnored } from './find-ignored'
import type { Plan, PlanFlow, PlanNode } from './plan'
import { readWait } from './read-wait'
import { selfFactory } from './self-factory'

const DEFAULT_MAX_VISITS = 15

/** The plan for running `node` as the root, compiled again only when one of its nodes has changed. */
export function planOf(node: NodeLike): Plan {
  const definition = definitionOf(node)
  let plan = definition.compiled?.by === compilePlan ? (definition.compiled.plan as Plan) : undefined
  if (!plan?.nodes.every((planned) => planned.revision === planned.definition.revision)) {
    plan = compilePlan(node[WORK]?.visit.plan.node ?? node)
    definition.compiled = { plan, by: compilePlan }
  }
  return plan
}

export function runnablePlanOf(node: NodeLike): Plan {
  const plan = planOf(node)
  if (plan.mappingConflict)
    throw new PackflowError('MAPPING_CONFLICT', `Mapping conflict: ${plan.mappingConflict}`)
  return plan
}

function compilePlan(rootNode: NodeLike): Plan {
  const root = planNode(rootNode, definitionOf(rootNode).id, undefined)
  const nodes = [root]
  for (const planned of nodes) {
    const { graph } = planned.definition
    if (!graph) continue
    planned.inner = planFlow(planned, graph)
    for (const inner of planned.inner.nodes) nodes.push(inner)
  }
  for (const planned of nodes) {
    const isTopLevelId = planned.parent === root || root.inner?.ids.has(planned.ownId)
    if (!isTopLevelId) planned.alias = planned.ownId
  }

  const isGuarded = nodes.some(({ permissions, declared }) => permissions || declared)
  const hasStreamer = nodes.some(({ streamers }) => streamers.length > 0)
  const needsLedger =
    isGuarded ||
    hasStreamer ||
    nodes.some(({ definition, inner }) => definition.needsBackpack || inner?.isolated)
  const hasMappings = nodes.some(({ edges }) => edges.some(({ mappings }) => mappings.length > 0))
  const conflicts = hasMappings ? findMappingConflicts(root) : []
  const mappingConflict = conflicts.map(({ issue }) => issue).join('\n') || undefined
  const backpackHolders = nodes.filter(({ definition }) => definition.graph ?? definition.context)
  const warnings: string[] = []
  for (const planned of nodes) for (const warning of findIgnored(planned)) warnings.push(warning)
  return { root, nodes, isGuarded, hasStreamer, needsLedger, mappingConflict, backpackHolders, warnings }
}

function planFlow(flow: PlanNode, graph: Graph): PlanFlow {
  for (let outer = flow.parent; outer; outer = outer.parent) {
    if (outer.node !== flow.node) continue
    const message = `Flow "${outer.id}" contains itself, as "${flow.id}". To repeat a flow, loop to it from the flow around it.`
    throw blameNode(outer.id, new PackflowError('INVALID_GRAPH', message))
  }
  if (!graph.entry) {
    const message = `Flow "${flow.id}" has no nodes. Pass one to its constructor, or call addNode.`
    throw blameNode(flow.id, new PackflowError('INVALID_GRAPH', message))
  }
  const planned = new Map<NodeLike, PlanNode>()
  const ids = new Set<string>()
  const nodes: PlanNode[] = []
  for (const [node, id] of graph.discover()) {
    if (ids.has(id)) throw blameNode(flow.id, graph.duplicateIdError(id))
    ids.add(id)
    const inner = planNode(node, id, flow)
    planned.set(node, inner)
    nodes.push(inner)
  }
  for (const node of nodes) planEdges(node, planned)
  for (const node of nodes) assertJoin(node)
  assignLoopSlots(nodes)

  const { inputs, maxVisits = DEFAULT_MAX_VISITS, concurrency = Infinity } = graph.options
  const { hasCode, outputs, localOutputs, definition } = flow
  const handedBack = graph.handsBack || !hasCode ? Object.keys(localOutputs ?? {}) : []
  return {
    entry: planned.get(graph.entry) as PlanNode,
    nodes,
    ids,
    parallel: graph.isParallel && !graph.isBatch,
    inputs,
    outputs: hasCode ? undefined : outputs,
    localOutputs: hasCode ? undefined : localOutputs,
    handedBack: [...handedBack, ...definition.workingKeys],
    isolated: graph.isIsolated && flow.parent !== undefined,
    maxVisits,
    concurrency: graph.isParallel ? concurrency : 1,
  }
}

function planEdges(from: PlanNode, planned: ReadonlyMap<NodeLike, PlanNode>): void {
  for (const { action, to, mappings, allowConflicts, matches } of from.definition.edges) {
    const edge = { action, to: planned.get(to) as PlanNode, mappings, allowConflicts, matches }
    if (edge.action === JOIN) {
      from.join = edge.to
      continue
    }
    from.edges.push(edge)
    const route = from.routes.get(edge.action)
    if (route) route.push(edge)
    else from.routes.set(edge.action, [edge])
  }
  const rules = from.edges.filter(({ matches }) => matches)
  if (rules.length > 0) {
    from.rules = rules
    from.actions &&= [...from.actions, ...rules.map(({ action }) => action)]
  }
  from.defaultRoute = from.routes.get('default') ?? from.routes.get('complete')
  if (from.defaultRoute) from.routes.set('default', from.defaultRoute)
}

function planNode(node: NodeLike, ownId: string, parent: PlanNode | undefined): PlanNode {
  const definition = definitionOf(node)
  const { graph, options, declarations, eventStreamer } = definition
  const id = parent?.parent ? `${parent.id}/${ownId}` : ownId
  const flowInputs = graph?.options.inputs
  try {
    if (!definition.foreignAction) assertMembers(node, id, graph !== undefined)
    assertDeclarations(declarations, id)
    if (flowInputs) assertContract(flowInputs, `The inputs of flow "${id}"`)
  } catch (error) {
    throw blameNode(id, error)
  }

  const { inputs, outputs, localOutputs, forks, actions } = declarations
  const checkedInputs = merge(merge(definition.impliedInputs, inputs), flowInputs)
  const workingKeys = parent?.workingKeys.length
    ? [...parent.workingKeys, ...definition.workingKeys]
    : definition.workingKeys
  const hasOutputs = Boolean(outputs ?? localOutputs ?? forks)
  const hasPrep = node.prep !== definition.emptyPhases?.prep
  const hasCode = definition.needsBackpack || hasPrep || node.post !== definition.emptyPhases?.post
  const isEnforced = parent?.declared !== undefined || parent?.definition.graph?.options.enforceContracts
  const writable = isEnforced ? [...Object.keys({ ...outputs, ...localOutputs }), ...workingKeys] : []
  const { wait } = readWait(node, definition)
  const outerStreamers = parent?.streamers ?? []
  return {
    node,
    definition,
    revision: definition.revision,
    id,
    ownId,
    alias: undefined,
    type: definition.type,
    namespace: definition.namespaceWithin(parent ? parent.namespace : definition.context?.namespace, ownId),
    parent,
    permissions: options.permissions,
    declared: isEnforced
      ? { read: new Set([...Object.keys(checkedInputs ?? {}), ...writable]), write: new Set(writable) }
      : undefined,
    sharedKeys:
      graph?.isIsolated && parent
        ? new Set(Object.keys({ ...checkedInputs, ...outputs }).filter((key) => !workingKeys.includes(key)))
        : undefined,
    createSelf: selfFactory(node),
    hasOneAttempt: (options.maxRetries ?? 1) === 1 && options.timeoutMs === undefined && !options.limiter,
    inputs,
    checkedInputs,
    outputs,
    localOutputs,
    forks,
    checksOutputs: hasOutputs && !definition.checksOwnOutputs,
    hasCode,
    workingKeys,
    routingAnswer: definition.routingAnswer,
    wait,
    hasDeadline: wait?.deadlineMs !== undefined,
    actions,
    opaque: hasCode && !hasOutputs,
    batch: graph?.isBatch ? (graph.isParallel ? 'parallel' : 'sequential') : undefined,
    streamers:
      eventStreamer && !outerStreamers.includes(eventStreamer)
        ? [...outerStreamers, eventStreamer]
        : outerStreamers,
    edges: [],
    routes: new Map(),
    defaultRoute: undefined,
    rules: undefined,
    join: undefined,
    loopSlot: -1,
    inner: undefined,
  }
}

function merge(under: DataContract | undefined, over: DataContract | undefined): DataContract | undefined {
  return under && over ? { ...under, ...over } : (under ?? over)
}
