import { type AnyRecord, describeType, isPlainObject, type OptionRules, PackflowError } from '@packflow/base'
import type { StandardSchema } from '@packflow/contracts'
import type { AnyNode, NodeContext } from '@packflow/core'
import { definitionOf, FLOW_RULES, isNode, NODE_RULES, OWN_RULES } from '@packflow/core/internal'
import type { JsonSchema, NodeConfig } from '../config/flow-config'
import { NODE_OPTIONS, toOptions } from '../config/option-values'
import type { DependencyContainer } from '../dependencies/dependency-container'
import { StandIns } from '../dependencies/stand-ins'
import { toJsonSchema } from '../json-schema/to-json-schema'

/** A node's entry as its class or function gets it: references resolved, and `"unlimited"` as Infinity. */
export type LoadedConfig = {
  [Field in keyof NodeConfig]: Exclude<NodeConfig[Field], 'unlimited'>
} & { id: string }

/** Makes a new node each time, and does nothing else: export also calls it, to recognise its nodes. */
export type NodeFactory = ((config: LoadedConfig, deps: DependencyContainer) => AnyNode) & {
  configSchema?: StandardSchema
}

/** A node that says for itself what its params are. */
export interface SerializableNode {
  toConfig(): NodeConfig
}

export type NodeClass = new (...args: never[]) => AnyNode

interface Statics {
  configSchema?: StandardSchema
  fromConfig?: (config: LoadedConfig, ...rest: unknown[]) => unknown
  [OWN_RULES]?: OptionRules
}

/** A class or function under its name in a config. */
export class NodeType {
  readonly isClass: boolean
  readonly isFlowClass: boolean
  readonly configSchema: StandardSchema | undefined
  /** Its `fromConfig` makes the node, and takes what it likes from the config. */
  readonly hasFromConfig: boolean
  /** What its constructor takes as options. A param of such a name is passed in `params` alone. */
  readonly optionRules: OptionRules

  constructor(
    readonly name: string,
    readonly source: NodeClass | NodeFactory,
  ) {
    const { configSchema, fromConfig, [OWN_RULES]: ownRules } = source as Statics
    this.isClass = isNode(source.prototype)
    this.isFlowClass = this.isClass && 'setEntryNode' in source.prototype
    this.configSchema = configSchema
    this.hasFromConfig = typeof fromConfig === 'function'
    // A subclass of AskNode may have params by these names, and its constructor must get them.
    const { topic, deadlineMs, ...rules } = ownRules ?? {}
    this.optionRules = this.isFlowClass ? FLOW_RULES : { ...NODE_RULES, ...rules }
  }

  /** Of its whole entry. */
  get jsonSchema(): JsonSchema {
    return this.configSchema ? toJsonSchema(this.configSchema) : {}
  }

  get paramsSchema(): JsonSchema | undefined {
    const params = this.jsonSchema.properties?.params
    return isPlainObject(params) ? params : undefined
  }

  /** What `configSchema` is given: the type, the params, and any other field that it names. */
  schemaInput(config: Partial<NodeConfig>, params: AnyRecord): AnyRecord {
    const { properties = {} } = this.jsonSchema
    const named = Object.entries(config).filter(([field]) => Object.hasOwn(properties, field))
    // A class may be registered under another name than the one in its schema.
    return Object.assign(Object.fromEntries(named), { type: properties.type?.const ?? this.name, params })
  }

  /** `parsed` is the params as `configSchema` returned them. `fromConfig` does its own parsing. */
  create(config: LoadedConfig, parsed: AnyRecord, deps: DependencyContainer, context: NodeContext): AnyNode {
    const node = this.hasFromConfig
      ? this.callFromConfig(config, deps, context)
      : this.isClass
        ? this.construct(config, parsed, context)
        : (this.source as NodeFactory)({ ...config, params: parsed }, deps)
    if (!isNode(node)) {
      if (node instanceof Promise) node.catch(() => {})
      const message = `The type "${this.name}" must make a node synchronously, but returned ${describeType(node)}.`
      throw new PackflowError('INVALID_NODE_TYPE', message)
    }
    const definition = definitionOf(node)
    if (!this.hasFromConfig) definition.params = { ...parsed, ...definition.params }
    return node
  }

  /** A node that shows what this type makes, or undefined if it cannot make one from these params. */
  sample(params: AnyRecord, id = 'sample'): AnyNode | undefined {
    try {
      return this.create({ type: this.name, id, params }, params, new StandIns(), {})
    } catch {
      return undefined
    }
  }

  /** BackpackFlow documents `(config, deps)`, and also calls `(config, context, deps)`. */
  private callFromConfig(config: LoadedConfig, deps: DependencyContainer, context: NodeContext): unknown {
    const source = this.source as Statics as Required<Statics>
    return source.fromConfig.length >= 3
      ? source.fromConfig(config, context, deps)
      : source.fromConfig(config, deps)
  }

  private construct(config: LoadedConfig, params: AnyRecord, context: NodeContext): unknown {
    const spread = Object.entries(params).filter(([name]) => !Object.hasOwn(this.optionRules, name))
    const options = {
      id: config.id,
      params,
      ...Object.fromEntries(spread),
      ...toOptions(config, NODE_OPTIONS),
    }
    // The second parameter of a flow's constructor is not a context.
    return Reflect.construct(this.source, this.isFlowClass ? [options] : [options, context])
  }
}
