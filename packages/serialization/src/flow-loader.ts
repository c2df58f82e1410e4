// biome-ignore-all lint/complexity/noArguments: to see an argument that the signature does not have
import { checkOptions, describeType, isObject, isRecord, PackflowError } from '@packflow/base'
import type { AnyNode, Flow, SharedStore } from '@packflow/core'
import { assertNode, definitionOf, isNode, planOf } from '@packflow/core/internal'
import { warn } from '@packflow/telemetry/internal'
import type { FlowConfig, NodeConfig } from './config/flow-config'
import type { Migrations } from './config/migrate'
import { DependencyContainer } from './dependencies/dependency-container'
import { StandIns } from './dependencies/stand-ins'
import { Exporter } from './export/exporter'
import { originOf } from './export/origin'
import { checkDataFlow } from './load/check-data-flow'
import { loadConfig } from './load/load-config'
import type { Loading } from './load/loading'
import { type ConfigProblem, FlowConfigError, formatProblem } from './problems/flow-config-error'
import { Problems } from './problems/problems'
import { warnIfIgnored } from './problems/warn-if-ignored'
import type { Environment } from './references/resolve-references'
import { isBuiltIn, NodeRegistry, type NodeSet, typesOf } from './registry/node-registry'
import type { NodeClass, NodeFactory } from './registry/node-type'
import { isWaitingType } from './registry/waiting-types'
import { isTextOrBytes, parseFlowConfig, sourceOf } from './text/parse-flow-config'

export interface FlowLoaderOptions {
  /** What references resolve from. Default: the process's environment, where there is one. */
  env?: Environment
  /** Default: a new one. */
  registry?: NodeRegistry
  /** For each older `version`, a function that returns the config in a later one. They are chained. */
  migrations?: Migrations
}

export interface ConfigValidation {
  valid: boolean
  errors: ConfigProblem[]
  /** What may go wrong in a run, or has no effect. None of it stops a load. */
  warnings: ConfigProblem[]
}

/**
 * Turns configs into flows, and flows into configs.
 *
 * @example
 * ```ts
 * import { defineNode, FlowLoader } from 'packflow'
 *
 * const loader = new FlowLoader()
 * loader.register('Say', () => defineNode({ exec: (_inputs, { params }) => console.log(params.text) }))
 * const flow = await loader.loadFlow({
 *   version: '2.0.0',
 *   nodes: [{ type: 'Say', id: 'greet', params: { text: 'Hello' } }],
 *   edges: [],
 * })
 * await flow.run({})
 * ```
 */
export class FlowLoader {
  readonly registry: NodeRegistry

  constructor(private readonly options: FlowLoaderOptions = {}) {
    checkOptions('FlowLoader', options, {
      env: [isObject, 'an object such as process.env'],
      registry: [(registry) => registry instanceof NodeRegistry, 'a NodeRegistry'],
      migrations: isRecord,
    })
    this.registry = options.registry ?? new NodeRegistry()
  }

  /** Lets configs name `type`. A later registration of a name replaces the earlier. */
  register(type: string, source: NodeClass | NodeFactory): this {
    warnIfIgnored(arguments[2], 'The third argument of register()', 'Give the type a configSchema instead.')
    this.registry.register(type, source)
    return this
  }

  use(nodeSet: NodeSet): this {
    warnIfIgnored(arguments[1], 'The second argument of use()', 'Call it once for each set.')
    this.registry.use(nodeSet)
    return this
  }

  isRegistered(type: string): boolean {
    return this.registry.has(type)
  }

  /** The names that were registered, in that order. The built-in `Flow` and `ParallelFlow` are left out. */
  getRegisteredTypes(): string[] {
    return [...typesOf(this.registry).values()]
      .filter(({ name, source }) => !isBuiltIn(name) && !isWaitingType(source))
      .map(({ name }) => name)
  }

  /**
   * Builds the flow of a config, or of the text or bytes of one, and checks its data flow. Rejects with a
   * `FlowConfigError` that has every problem. It changes neither `config` nor `deps`.
   */
  async loadFlow<State extends object = SharedStore>(
    config: unknown,
    deps: DependencyContainer = new DependencyContainer(),
  ): Promise<Flow<State>> {
    warnIfIgnored(
      arguments[2],
      'The third argument of loadFlow()',
      'Give options to new FlowLoader(), and input to run().',
    )
    const { flow, problems } = this.load(config, deps, false)
    if (!flow || problems.errors.length > 0)
      throw new FlowConfigError(inFileOrder(problems.errors), { cause: problems.cause })
    for (const warning of problems.warnings) warn('CONFIG_WARNING', formatProblem(warning), undefined)
    return flow as Flow<State>
  }

  /** All that `loadFlow` checks, so it too makes the nodes. Without `deps`, any dependency counts as there. */
  validateConfig(config: unknown, deps?: DependencyContainer): ConfigValidation {
    try {
      const { errors, warnings } = this.load(config, deps ?? new StandIns(), true).problems
      return { valid: errors.length === 0, errors: inFileOrder(errors), warnings: inFileOrder(warnings) }
    } catch (error) {
      if (!(error instanceof FlowConfigError)) throw error
      return { valid: false, errors: error.problems, warnings: [] }
    }
  }

  /**
   * The flow as JSON data. Secrets are masked, what is not data is left out with a warning, and a mapping
   * through a function throws `NOT_EXPORTABLE`.
   */
  exportFlow(flow: AnyNode): FlowConfig {
    warnIfIgnored(
      arguments[1],
      'The second argument of exportFlow()',
      'It always exports every level, with secrets masked.',
    )
    assertExportable(flow, 'exportFlow', 'flow')
    return new Exporter(typesOf(this.registry)).flow(flow)
  }

  /** One entry of `nodes`, as `exportFlow` would write it. */
  exportNode(node: AnyNode): NodeConfig {
    assertExportable(node, 'exportNode', 'node')
    return new Exporter(typesOf(this.registry)).node(node)
  }

  /** What a loaded flow's manifest provided, over the container that it was loaded with. */
  dependenciesOf(flow: AnyNode): DependencyContainer {
    assertNode(flow, 'What dependenciesOf is given')
    return originOf(definitionOf(flow))?.deps ?? new DependencyContainer()
  }

  private load(
    given: unknown,
    deps: DependencyContainer,
    withWarnings: boolean,
  ): { flow?: Flow; problems: Problems } {
    checkOptions(
      'A loader',
      { deps },
      { deps: [(each) => 'getProviders' in Object(each), 'a DependencyContainer'] },
    )
    const config = isTextOrBytes(given) ? parseFlowConfig(given) : given
    const { env = globalThis.process?.env ?? {}, migrations = {} } = this.options
    const loading: Loading = {
      types: typesOf(this.registry),
      env,
      problems: new Problems(sourceOf(config)),
      standIns: deps instanceof StandIns ? deps : undefined,
      paths: new Map(),
      isMiswired: false,
    }
    const flow = loadConfig(config, deps, migrations, loading, withWarnings)
    if (flow && !loading.isMiswired) checkDataFlow(flow, loading, withWarnings)
    return { flow, problems: loading.problems }
  }
}

function inFileOrder(problems: ConfigProblem[]): ConfigProblem[] {
  return problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0))
}

function assertExportable(node: unknown, method: string, kind: 'flow' | 'node'): void {
  const graph = isNode(node) ? definitionOf(node).graph : undefined
  if (!isNode(node) || (kind === 'flow' && !graph)) {
    const fix = isNode(node) ? ' Wrap it: new Flow(node).' : ''
    throw new PackflowError(
      'NOT_EXPORTABLE',
      `${method} takes a ${kind}, but got ${describeType(node)}.${fix}`,
    )
  }
  // Planning refuses what no config could say: two nodes with one id, or a flow inside itself.
  if (graph?.entry) planOf(node)
}
