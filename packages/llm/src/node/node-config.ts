import { type AnyRecord, describeType } from '@packflow/base'
import { type AnyNode, getNodeCallStack, type NodeOptions, PackflowError } from '@packflow/core'
import { DeferredClient, isLanguageModel, type LlmClient } from '../model/language-model'
import { jsonSchemaOf, type Schema } from '../schema/read-schema'
import { isTool, type Tool } from '../tools/define-tool'
import { isAnyTool, isTools, listTools, type Tools } from '../tools/sdk-tools'
import { KIND, type NodeClass, pick, RETRY_OPTIONS } from './node-kind'

/** A node's entry in a flow file. */
export interface NodeConfig extends Pick<NodeOptions, 'id' | 'namespace' | (typeof RETRY_OPTIONS)[number]> {
  type: string
  params?: AnyRecord
}

/** The part of a `DependencyContainer` that is used. */
export interface Dependencies {
  has(name: string): boolean
  get(name: string): unknown
}

/**
 * The options that each node was made with. They are not kept in a node's fields, which are searched for secrets
 * and saved with runs.
 */
const givenOptions = new WeakMap<object, AnyRecord>()
/** The names by which a flow file asked for a list of tools. One name may stand for several. */
const toolNames = new WeakMap<Tools, string[]>()

/**
 * `holder` is an object in one of the node's fields. The node cannot be the key, because each visit has another
 * `this`.
 */
export function rememberOptions(holder: object, options: object): void {
  givenOptions.set(holder, { ...options })
}

/** The static `fromConfig` of every node here. `this` is the class that is being loaded. */
export function nodeFromConfig<Made>(
  this: new (
    options: never,
  ) => Made,
  config: NodeConfig,
  deps?: Dependencies,
): Made {
  const options: AnyRecord = { ...config.params, ...pick(config, ['id', 'namespace', ...RETRY_OPTIONS]) }
  const id = config.id ?? config.type
  if (Array.isArray(options.tools)) options.tools = findTools(id, options.tools, deps)
  if ('model' in (this as unknown as NodeClass)[KIND].params && deps?.has('llmClient')) {
    options.llmClient = new DeferredClient(() => deps.get('llmClient') as LlmClient)
  }
  return new this(options as never)
}

/** `handedOn` names the options that a loop gives to its steps. */
export function nodeToConfig(node: AnyNode, holder: object, handedOn: string[] = []): NodeConfig {
  const options = givenOptions.get(holder) ?? {}
  const kind = (node.constructor as unknown as NodeClass)[KIND]
  const params = pick(options, Object.keys(kind.params))
  if (isLanguageModel(params.model)) params.model = params.model.modelId
  if (params.schema) params.schema = jsonSchemaOf(params.schema as Schema)
  const tools = params.tools as Tools | undefined
  if (tools) params.tools = toolNames.get(tools) ?? listTools(tools).map(({ name }) => name)
  // A flow file cannot hold a function. The function is passed on so that the exporter warns of leaving it out.
  for (const name of Object.keys(kind.codeOnly ?? {}))
    if (typeof options[name] === 'function') params[name] = options[name]
  // The exporter does not look at a loop's steps, so it is told of their options in the same way.
  for (const name of handedOn) if (options[name] !== undefined) params[name] = () => options[name]
  return {
    type: getNodeCallStack(node)[0] as string,
    id: node.id,
    params,
    ...pick(options as NodeOptions, EXPORTED_RETRY_OPTIONS),
  }
}

const EXPORTED_RETRY_OPTIONS = ['maxRetries', 'wait', 'backoff', 'maxWaitMs', 'timeoutMs'] as const

function findTools(id: string, names: string[], deps: Dependencies | undefined): Tool[] {
  const tools = names.flatMap((name) => {
    const held = deps?.has(name) ? deps.get(name) : undefined
    if (!isTool(held) && isAnyTool(held)) return listTools({ [name]: held })
    if (isTools[0](held)) return listTools(held as Tools)
    const found = deps?.has(name) ? [held].flat() : undefined
    if (found?.every(isTool)) return found
    const problem = found
      ? `that dependency holds ${describeType(found.find((item) => !isTool(item)))}`
      : 'no dependency has that name'
    const message = `Node "${id}" names the tool "${name}", but ${problem}. Register it: deps.register('${name}', defineTool({ … })).`
    throw new PackflowError('UNKNOWN_TOOL', message)
  })
  toolNames.set(tools, names)
  return tools
}
