// biome-ignore-all lint/complexity/noArguments: to see an argument that the signature does not have
import { checkOptions, describeType, isObject, isText, PackflowError } from '@packflow/base'
import { copyValue } from '@packflow/base/internal'
import { Flow, ParallelFlow } from '@packflow/core'
import { type Definition, definitionOf, isNode } from '@packflow/core/internal'
import { fieldsOf } from '../config/config-schema'
import type { JsonSchema } from '../config/flow-config'
import { KIND_OPTIONS } from '../config/kind-options'
import { flowFileSchema } from '../json-schema/flow-file-schema'
import { contractToJsonSchema } from '../json-schema/to-json-schema'
import { warnIfIgnored } from '../problems/warn-if-ignored'
import { type NodeClass, type NodeFactory, NodeType } from './node-type'
import { isWaitingType, WAITING_TYPES } from './waiting-types'

/** Classes and functions by the name that a config gives as `type`. */
export type NodeSet = Readonly<Record<string, NodeClass | NodeFactory>>

/** What can be known of a type before it is given params. */
export interface NodeTypeDescription {
  type: string
  /** That of its `configSchema`. */
  description?: string | undefined
  params?: JsonSchema | undefined
  /** For a node that waits: the fields beside `params` that say what for, or how long. */
  options?: JsonSchema | undefined
  inputs?: JsonSchema | undefined
  outputs?: JsonSchema | undefined
  actions?: readonly string[] | undefined
}

const typesByRegistry = new WeakMap<NodeRegistry, Map<string, NodeType>>()

export function typesOf(registry: NodeRegistry): Map<string, NodeType> {
  return typesByRegistry.get(registry) as Map<string, NodeType>
}

export function isBuiltIn(type: string | undefined): boolean {
  return type === 'Flow' || type === 'ParallelFlow'
}

/**
 * The node types that configs may name. It starts with `Flow`, `ParallelFlow`, `AskNode` and `SleepNode`.
 *
 * @example
 * ```ts
 * import { FlowLoader, Node, NodeRegistry } from 'packflow'
 *
 * class Summarize extends Node {}
 *
 * const registry = new NodeRegistry().use({ Summarize })
 * console.log(new FlowLoader({ registry }).isRegistered('Summarize')) // true
 * ```
 */
export class NodeRegistry {
  constructor() {
    warnIfIgnored(arguments[0], 'What new NodeRegistry() is given', 'Pass node types to use().')
    typesByRegistry.set(this, new Map())
    this.use({ Flow, ParallelFlow, ...WAITING_TYPES })
  }

  /** A later registration of a name replaces the earlier. */
  register(type: string, source: NodeClass | NodeFactory): this {
    checkOptions('register(type, nodeClass)', { type: type ?? null }, { type: isText })
    const problem =
      describeMistake(source) ?? (isBuiltIn(type) && this.has(type) && 'is built in. Use another name.')
    if (problem) throw new PackflowError('INVALID_NODE_TYPE', `The type "${type}" ${problem}`)
    // Types are listed in the order in which they were registered.
    if (isWaitingType(typesOf(this).get(type)?.source)) typesOf(this).delete(type)
    typesOf(this).set(type, new NodeType(type, source))
    return this
  }

  use(nodeSet: NodeSet): this {
    if (!isObject(nodeSet) || Array.isArray(nodeSet)) {
      const message = `use() takes node types by name, such as { Summarize }, but got ${describeType(nodeSet)}.`
      throw new PackflowError('INVALID_NODE_TYPE', message)
    }
    for (const [type, source] of Object.entries(nodeSet)) this.register(type, source)
    return this
  }

  has(type: string): boolean {
    return typesOf(this).has(type)
  }

  /** Each type, in the order of registration. To learn its contracts, it makes a node with no params. */
  describe(): NodeTypeDescription[] {
    return Array.from(typesOf(this).values(), (type) => {
      const sample = type.sample({})
      const { inputs, outputs, actions } = sample
        ? definitionOf(sample).declarations
        : (type.source as Definition['declarations'])
      return {
        type: type.name,
        description: type.jsonSchema.description,
        params: copyValue(type.paramsSchema),
        options: sample && describeWaitOptions(definitionOf(sample), type),
        inputs: contractToJsonSchema(inputs),
        outputs: contractToJsonSchema(outputs),
        actions,
      }
    })
  }

  /** The JSON Schema (draft 7) of a flow file, with these types and their params. */
  toJsonSchema(): JsonSchema {
    return flowFileSchema([...typesOf(this).values()])
  }
}

function describeWaitOptions(definition: Definition, { source }: NodeType): JsonSchema | undefined {
  if (definition.kind !== 'ask') return undefined
  const fields = Object.entries(fieldsOf('node')).filter(([name]) => KIND_OPTIONS[name]?.isFor(definition))
  const schema = contractToJsonSchema(Object.fromEntries(fields))
  return source === WAITING_TYPES.SleepNode ? { ...schema, required: ['durationMs'] } : schema
}

function describeMistake(source: unknown): string | undefined {
  if (typeof source !== 'function') {
    const got = isNode(source) ? 'a node. Wrap it: (config) => defineNode({ … })' : describeType(source)
    return `needs a node class, or a function that makes a node, but got ${got}.`
  }
  const { configSchema } = source as NodeFactory
  if (configSchema === undefined || '~standard' in Object(configSchema)) return undefined
  return 'has a configSchema that is no schema. Write z.object({ params: z.object({ … }) }).'
}
