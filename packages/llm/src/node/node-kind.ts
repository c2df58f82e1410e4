import { isObject, type OptionRule, type OptionRules, PackflowError } from '@packflow/base'
import {
  type AnyNode,
  type DataContract,
  declareContracts,
  type Node,
  type NodeContracts,
  type NodeOptions,
} from '@packflow/core'
import { z } from 'zod'
import { CHOICE_RULES, checkRequired, isToolChoice } from '../model/check-call'
import { isSchema } from '../schema/read-schema'
import { isTools } from '../tools/sdk-tools'

/** On each of this package's node classes: its `NodeKind`. */
export const KIND = Symbol('kind')

export interface NodeKind {
  /** The options that a flow file can give. Each one's description says what it must be. */
  readonly params: Readonly<Record<string, z.ZodType>>
  /** The options that are not among a flow file's params. */
  readonly codeOnly?: OptionRules
}

export type NodeClass = { readonly name: string; readonly [KIND]: NodeKind }

/** Everything that a node's `post` may return. The nodes here declare it, so that an override may return any of it. */
export type PostResult = ReturnType<Node['post']>

export const COMMON_OPTIONS = ['id', 'namespace', 'params', 'permissions'] as const
export const RETRY_OPTIONS = [
  'maxRetries',
  'wait',
  'backoff',
  'maxWaitMs',
  'timeoutMs',
  'retryIf',
  'limiter',
] as const

export const textParam = z.string().min(1).optional().describe('a non-empty string')
export const countParam = z.int().min(1).optional().describe('a whole number from 1')
export const keyParam = z
  .string()
  .regex(/^(?!(local|clone)$)./)
  .optional()
  .describe('a memory key, which is any text but "local" and "clone"')
export const scopeParam = z.enum(['global', 'local']).optional().describe('"global" or "local"')
export const toolsParam = z.array(z.string().min(1)).describe('names of dependencies that hold tools')
export const schemaParam = z.record(z.string(), z.unknown()).describe('a JSON Schema')

/** The params of a node that offers tools to its model. */
export const TOOL_PARAMS = {
  tools: toolsParam.optional(),
  toolChoice: z
    .union([
      z.enum(['auto', 'required', 'none']),
      z.object({ type: z.literal('tool'), toolName: z.string() }),
    ])
    .optional()
    .describe(isToolChoice[1]),
}

/**
 * For these options, code gives an object and a flow file gives a name or JSON. These rules check the form in
 * code.
 */
const RULES_IN_CODE: OptionRules = {
  model: CHOICE_RULES.model,
  tools: isTools,
  schema: isSchema,
}
const CHECKED_BY_CORE: OptionRule = [() => true, '']

export const isContract: OptionRule = [isObject, 'a record of schemas']

export function configSchemaOf({ params }: NodeKind): z.ZodType {
  const object = z.strictObject(params)
  const isOptional = Object.values(params).every((param) => param.safeParse(undefined).success)
  // A subclass is registered under a type of its own.
  return z.object({ type: z.string(), params: isOptional ? object.optional() : object })
}

/** Refuses an unknown, wrong or missing option. Those that every node has are left to core. */
export function checkNodeOptions(nodeClass: NodeClass, options: NodeOptions): void {
  const { params, codeOnly } = nodeClass[KIND]
  const rules: Record<string, OptionRule> = { ...codeOnly, ...('model' in params && CHOICE_RULES) }
  const required: string[] = []
  for (const [name, param] of Object.entries(params)) {
    rules[name] = RULES_IN_CODE[name] ?? [
      (value) => param.safeParse(value).success,
      param.description as string,
    ]
    if (!param.safeParse(undefined).success) required.push(name)
  }
  for (const name of [...COMMON_OPTIONS, ...RETRY_OPTIONS]) rules[name] = CHECKED_BY_CORE
  const owner = ownerOf(nodeClass, options)
  if ('llmConfig' in Object(options)) {
    const message = `${owner} has no option "llmConfig". Give its settings as options of their own, as in { model, temperature }.`
    throw new PackflowError('INVALID_OPTION', message)
  }
  checkRequired(owner, options, rules, required)
}

export function ownerOf({ name }: { name: string }, options: NodeOptions): string {
  return typeof options?.id === 'string' ? `${name} "${options.id}"` : name
}

/** Copies the named options, except those that are undefined. */
export function pick<Options extends object, Name extends keyof Options>(
  options: Options,
  names: readonly Name[],
): Pick<Options, Name> {
  const given = names.filter((name) => options[name] !== undefined)
  return Object.fromEntries(given.map((name) => [name, options[name]])) as Pick<Options, Name>
}

/** Whether a user's subclass has replaced one of these methods. */
export function isOverridden(node: AnyNode, ...methods: string[]): boolean {
  for (let type = node.constructor; !Object.hasOwn(type, KIND); type = Object.getPrototypeOf(type)) {
    if (methods.some((method) => Object.hasOwn(type.prototype, method))) return true
  }
  return false
}

/**
 * Declares the contracts that follow from a node's options. A subclass's static contracts win over them. If a
 * subclass overrides `post`, only the outputs and actions that it declares are used.
 */
export function declare(node: AnyNode, own: NodeContracts): void {
  const stated = node.constructor as NodeContracts
  const { inputs, outputs, localOutputs, actions } = isOverridden(node, 'post') ? { ...own, ...UNKNOWN } : own
  declareContracts(node, {
    inputs: merge(inputs, stated.inputs),
    outputs: merge(outputs, stated.outputs),
    localOutputs: merge(localOutputs, stated.localOutputs),
    actions: stated.actions ?? actions,
    workingKeys: own.workingKeys,
  })
}

const UNKNOWN = { outputs: undefined, localOutputs: undefined, actions: undefined }

function merge(own: DataContract | undefined, stated: DataContract | undefined): DataContract | undefined {
  return (own ?? stated) && { ...own, ...stated }
}
