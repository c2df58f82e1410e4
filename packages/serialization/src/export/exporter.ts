import { isEqual, PackflowError } from '@packflow/base'
import { copyValue } from '@packflow/base/internal'
import type { DataContract } from '@packflow/contracts'
import type { AnyNode, Flow } from '@packflow/core'
import { type Definition, definitionOf, type Edge, JOIN } from '@packflow/core/internal'
import { warn } from '@packflow/telemetry/internal'
import { fieldsOf, isExtension } from '../config/config-schema'
import { findCycle } from '../config/find-cycle'
import {
  type EdgeConfig,
  type FlowConfig,
  type GraphConfig,
  type JsonSchema,
  type NodeConfig,
  VERSION,
} from '../config/flow-config'
import { GRAPH_OPTIONS, RESULT_CONTRACTS, RETRY_OPTIONS, toFields } from '../config/option-values'
import { contractToJsonSchema } from '../json-schema/to-json-schema'
import type { SecretTexts } from '../references/secret-texts'
import { isBuiltIn } from '../registry/node-registry'
import type { NodeType } from '../registry/node-type'
import { describeLosses } from './describe-losses'
import { identifyType } from './identify-type'
import { asWritten, originOf } from './origin'
import { callToConfig, type Reading, readSettings } from './read-settings'

const DEFAULT_MAX_VISITS = 15

type Graph = NonNullable<Definition['graph']>

/** Turns nodes and flows into configs. */
export class Exporter {
  /** With `describesOnly` the result is never loaded, so nothing that it lacks is a loss. */
  constructor(
    private readonly types: ReadonlyMap<string, NodeType>,
    private readonly describesOnly = false,
  ) {}

  flow(flow: AnyNode): FlowConfig {
    const definition = definitionOf(flow)
    const { type, id, params, dependencies, inputs, outputs, internalFlow, ...settings } = this.node(flow)
    const origin = originOf(definition)
    const given: Partial<FlowConfig> = origin?.settings.given ?? {}
    const { nodes, edges, dependencies: manifest, ...graph } = internalFlow ?? this.describeGraph(flow)
    const { namespace, permissions, description } = settings
    const retries = RETRY_OPTIONS.filter((name) => settings[name] !== undefined)
    if (retries.length > 0) {
      const message = `Flow "${id}" is exported without its ${retries.join(' and ')}, which only an entry of "nodes" can hold. Export new Flow(flow) instead.`
      warn('INCOMPLETE_EXPORT', message, undefined)
    }
    return withoutUndefined({
      $schema: given.$schema,
      version: VERSION,
      type: isBuiltIn(type) ? given.type : type,
      id: definition.explicitId,
      description,
      namespace,
      params: Object.keys(params).length > 0 || given.params ? params : undefined,
      permissions,
      ...pickFields(given, isExtension),
      ...graph,
      nodes,
      edges,
      dependencies: manifest ?? (origin ? undefined : {}),
    })
  }

  node(node: AnyNode, id = node.id, enclosing?: SecretTexts): NodeConfig {
    const definition = definitionOf(node)
    const origin = originOf(definition)
    const stated = callToConfig(node)
    const type = identifyType(node, stated, this.types)
    const reading = readSettings(node, type, stated, origin ? { loaded: origin.secrets } : { enclosing })
    const report = (loss: string): void => {
      if (!this.describesOnly)
        warn('INCOMPLETE_EXPORT', `Node "${id}" of type "${type.name}" ${loss}`, undefined)
    }
    if (!this.describesOnly) describeLosses(node, type, reading, this.types).forEach(report)
    if (origin?.buildsOwnNodes && !isEqual(this.describeGraph(node), origin.graph?.baseline))
      report(
        'is exported without the changes to its nodes, which its class builds. Change its params instead.',
      )
    const written: Partial<NodeConfig> = asWritten(reading.settings, origin?.settings)
    // A flow that was loaded as the outermost has fields that no entry of `nodes` may have.
    const settings = pickFields(
      written,
      (name) => name in fieldsOf('node') && name !== 'type' && name !== 'id',
    )
    return withoutUndefined({
      type: type.name,
      id,
      ...settings,
      params: settings.params ?? {},
      inputs: contractToJsonSchema(definition.declarations.inputs),
      outputs: contractToJsonSchema(definition.declarations.outputs),
      internalFlow: definition.graph && this.internalFlow(node, type, reading),
    })
  }

  /** The graph of a flow whose class builds it, which a config shows and cannot change. */
  describeGraph(flow: AnyNode, secrets = originOf(definitionOf(flow))?.secrets): GraphConfig {
    const { outputs, localOutputs, isolated, ...options } = readGraphOptions(flow)
    return new Exporter(this.types, true).graph(flow, options, secrets)
  }

  private internalFlow(flow: AnyNode, type: NodeType, { params, secrets }: Reading): GraphConfig | undefined {
    const origin = originOf(definitionOf(flow))
    if (origin?.buildsOwnNodes) return copyValue(origin.graph?.given) as GraphConfig | undefined
    if (!origin && buildsOwnNodes(type, params)) return this.describeGraph(flow, secrets)
    return this.graph(flow, asWritten(readGraphOptions(flow), origin?.graph), secrets)
  }

  private graph(flow: AnyNode, options: Partial<GraphConfig>, secrets: SecretTexts | undefined): GraphConfig {
    const graph = definitionOf(flow).graph as Graph
    const ids = graph.discover()
    const members = (flow as Flow).getAllNodes()
    const edges = members
      .flatMap((node) => definitionOf(node).edges.map((edge) => ({ node, edge })))
      .sort((a, b) => placeOf(a.edge) - placeOf(b.edge))
      .map(({ node, edge }) => this.edge(edge, ids.get(node) as string, ids.get(edge.to) as string))
    return withoutUndefined({
      ...options,
      maxVisits: options.maxVisits ?? (findCycle(edges) && DEFAULT_MAX_VISITS),
      entryNodeId: graph.entry && ids.get(graph.entry),
      nodes: members.map((node) => this.node(node, ids.get(node), secrets)),
      edges,
    })
  }

  private edge(edge: Edge, from: string, to: string): EdgeConfig {
    const origin = originOf(edge)
    if (origin) return { ...(copyValue(origin.given) as EdgeConfig), from, to }
    if (edge.action === JOIN) return { from, to, join: true }
    const transformed = edge.mappings.find(({ transform }) => transform)
    if (transformed && !this.describesOnly) {
      const message = `The edge ${from} → ${to} maps "${transformed.source}" with a function, which a config cannot hold. Move it into a node, or export without it and write the transform as JSON Logic.`
      throw new PackflowError('NOT_EXPORTABLE', message)
    }
    const mappings = edge.mappings.map(({ source, target }) => [source, target])
    return {
      from,
      to,
      condition: edge.action,
      ...(mappings.length > 0 && { mappings: Object.fromEntries(mappings) }),
      ...(edge.allowConflicts && { allowConflicts: true }),
    }
  }
}

export function readGraphOptions(flow: AnyNode): Partial<GraphConfig> {
  const { graph, declarations } = definitionOf(flow)
  const { options, isParallel, isIsolated } = graph as Graph
  // The static fields of its class come back with the class.
  const results = RESULT_CONTRACTS.filter(
    (name) => declarations[name] !== Reflect.get(flow.constructor, name),
  )
  return withoutUndefined({
    version: VERSION,
    parallel: isParallel || undefined,
    ...toFields(options, GRAPH_OPTIONS),
    inputs: writeContract(options.inputs),
    ...Object.fromEntries(results.map((name) => [name, writeContract(declarations[name])])),
    isolated: isIsolated || undefined,
  })
}

function writeContract(contract: DataContract | undefined): JsonSchema | undefined {
  return contract && (contractToJsonSchema(contract) ?? { type: 'object', properties: {} })
}

function buildsOwnNodes(type: NodeType, params: NodeConfig['params']): boolean {
  const sample = type.sample(params)
  return sample ? definitionOf(sample).graph?.entry !== undefined : type.hasFromConfig
}

/** Loaded edges keep the order of their file, and others follow. */
function placeOf(edge: Edge): number {
  return originOf(edge)?.index ?? Number.MAX_SAFE_INTEGER
}

function pickFields<Config extends object>(
  config: Config,
  isWanted: (name: string) => boolean,
): Partial<Config> {
  return copyValue(
    Object.fromEntries(Object.entries(config).filter(([name]) => isWanted(name))),
  ) as Partial<Config>
}

function withoutUndefined<Config extends object>(config: Config): Config {
  return Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined)) as Config
}
