import { type AnyNode, Flow, Node, type NodeContext } from '@packflow/core'
import { definitionOf } from '@packflow/core/internal'
import { assignIds } from '../config/assign-ids'
import { fieldsOf } from '../config/config-schema'
import type { GraphConfig, NodeConfig } from '../config/flow-config'
import { GRAPH_OPTIONS, toOptions } from '../config/option-values'
import type { DependencyContainer } from '../dependencies/dependency-container'
import { readGraphOptions } from '../export/exporter'
import { type NodeOrigin, originOf } from '../export/origin'
import { toContract } from '../json-schema/to-contract'
import { formatPath } from '../problems/problems'
import type { Path } from '../text/source'
import { createNode, type Site, setOptions } from './create-node'
import { keepOwnGraph } from './keep-own-graph'
import { findNode, loadEdges } from './load-edges'
import { backpackIn, loadManifest, streamerIn } from './load-manifest'
import { loadResults } from './load-results'
import type { Loading } from './loading'
import { readFields } from './read-fields'

/** Replaces a node that could not be made. The analysis assumes that it may write any key. */
class Unmade extends Node {
  override post(): void {}
}

/** The graph that an entry gives its node, and where it is written. */
export interface Interior {
  readonly graph: Partial<GraphConfig>
  readonly path: Path
}

/** The node of an entry, with its graph if it is a flow. On failure, a stand-in, so that checks can go on. */
export function loadNode(site: Site, interior: Interior | undefined, loading: Loading): AnyNode {
  const { config, path } = site
  const node = createNode(site, loading)
  if (!node) {
    // A class with `fromConfig` is likely to build its own nodes, whose types nobody registers.
    if (interior && !loading.types.get(config.type ?? '')?.hasFromConfig)
      fillFlow(new Flow(), interior, site.deps, loading)
  } else if (definitionOf(node).graph) {
    if (loadInterior(node as Flow, site, interior, loading)) return node
  } else if (interior) {
    const message = `"${config.type}" is not a flow, and cannot hold nodes. Use the type "Flow", or a subclass of it.`
    loading.problems.add([...path, 'type'], message)
  } else return node
  return new Unmade({ id: site.id })
}

/** Returns whether the flow now has nodes. */
function loadInterior(flow: Flow, site: Site, interior: Interior | undefined, loading: Loading): boolean {
  const definition = definitionOf(flow)
  const origin = originOf(definition) as NodeOrigin
  const { nodes, edges, ...given } = interior?.graph ?? {}
  origin.deps = site.deps
  if (site.path.length === 0 || given.dependencies?.eventStreamer) {
    const path = [...(interior?.path ?? []), 'dependencies', 'eventStreamer']
    definition.eventStreamer =
      streamerIn(site.deps, 'eventStreamer', path, loading) ?? definition.eventStreamer
  }
  if (site.path.length === 0 && definition.graph?.options.backpack === undefined) {
    const backpack = backpackIn(site.deps, loading)
    if (backpack) setOptions(flow, { backpack })
  }
  if (given.namespace && !site.config.namespace) {
    setOptions(flow, { namespace: given.namespace })
    Object.assign(origin.settings.baseline, { namespace: given.namespace })
  }

  if (interior) loadResults(flow, interior.graph, interior.path, loading.problems)
  if (definition.graph?.entry) keepOwnGraph(flow, origin, interior, loading)
  else if (interior) {
    fillFlow(flow, interior, site.deps, loading)
    origin.graph = { given, baseline: readGraphOptions(flow) }
  } else loading.problems.add(site.path, `A ${site.config.type} needs an "internalFlow" with its nodes.`)
  return definition.graph?.entry !== undefined
}

function fillFlow(
  flow: Flow,
  { graph, path: at }: Interior,
  deps: DependencyContainer,
  loading: Loading,
): void {
  const { problems } = loading
  const inputs = graph.inputs && toContract(graph.inputs, [...at, 'inputs'], problems)
  setOptions(flow, { ...toOptions(graph, GRAPH_OPTIONS), ...(inputs && { inputs }) })
  const own = definitionOf(flow).graph
  if (own) own.isParallel = graph.parallel ?? own.isParallel
  if (graph.concurrency !== undefined && !own?.isParallel)
    problems.warn([...at, 'concurrency'], 'It has no effect without "parallel": true.')

  const nodes = addNodes(flow, graph.nodes ?? [], at, deps, loading)
  if (!graph.nodes) return
  loadEdges(graph, nodes, at, loading)
  const entry = findNode(graph.entryNodeId, nodes, [...at, 'entryNodeId'], problems)
  if (entry) flow.setEntryNode(entry)
  else if (graph.entryNodeId !== undefined) loading.isMiswired = true
}

function addNodes(
  flow: Flow,
  given: unknown[],
  at: Path,
  deps: DependencyContainer,
  loading: Loading,
): Map<string, AnyNode> {
  const { problems, paths } = loading
  const pathOf = (index: number): Path => [...at, 'nodes', index]
  const configs = given.map((entry, index) =>
    readFields<NodeConfig>(entry, fieldsOf('node'), pathOf(index), problems),
  )
  const ids = assignIds(configs)
  const context: NodeContext = {
    get backpack() {
      return flow.backpack
    },
  }
  const nodes = new Map<string, AnyNode>()
  for (const [index, config] of configs.entries()) {
    const [id, path] = [ids[index] as string, pathOf(index)]
    const interior = readInterior(config, [...path, 'internalFlow'], loading)
    const node = loadNode(
      { config, id, path, deps: depsWithin(interior, deps, loading), context },
      interior,
      loading,
    )
    const first = nodes.get(id)
    if (first) {
      const other = formatPath(paths.get(definitionOf(first)) as Path)
      problems.add(
        [...path, 'id'],
        `Duplicate id "${id}", which ${other} already has. Give each node its own.`,
      )
      loading.isMiswired = true
      continue
    }
    nodes.set(id, flow.addNode(node))
    paths.set(definitionOf(node), path)
  }
  return nodes
}

function readInterior(
  { internalFlow }: Partial<NodeConfig>,
  path: Path,
  loading: Loading,
): Interior | undefined {
  if (internalFlow === undefined) return undefined
  return { graph: readFields<GraphConfig>(internalFlow, fieldsOf('graph'), path, loading.problems), path }
}

function depsWithin(
  interior: Interior | undefined,
  outer: DependencyContainer,
  loading: Loading,
): DependencyContainer {
  if (!interior?.graph.dependencies) return outer
  const deps = loadManifest(interior.graph.dependencies, outer, [...interior.path, 'dependencies'], loading)
  outer.onClose(() => deps.close())
  return deps
}
