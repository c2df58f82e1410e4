import { isCallback, isObject, isText, type OptionRule, type OptionRules } from '@packflow/base'
import type { AnyNode, NodeOptions, SharedStore } from '@packflow/core'
import { PackflowError } from '@packflow/core'
import type { Message } from '../messages/message'
import { checkRequired } from '../model/check-call'
import type { ToolDescription } from '../model/model-request'
import { isSchema, type ReadSchema, readSchema, type Schema } from '../schema/read-schema'

export interface ToolContext {
  /** Aborts when the run is cancelled, or the call times out. */
  signal: AbortSignal
  /** The same if this call runs again, after a retry or a crash. Give it to whatever must not happen twice. */
  idempotencyKey: string
  /** The node's params, with those of enclosing flows and batches. */
  params: SharedStore
  /** The run's `context` option, or an empty object. */
  context?: SharedStore
  /** The id of this call in the conversation. */
  toolCallId?: string
}

/** What an AI SDK tool is told of a call. */
export interface CallDetails extends Pick<ToolContext, 'context' | 'toolCallId'> {
  messages?: Message[]
}

export interface ToolSpec<Input> {
  /** Up to 64 letters, digits, `_` and `-`. */
  name: string
  /** Tells the model what the tool does, and when to use it. */
  description: string
  /** The schema of the arguments, which must be an object. Default: no arguments. */
  inputSchema?: Schema<Input>
  /** Whether an `AgentNode` asks before it runs a call. Default false. */
  needsApproval?: boolean | ((input: Input) => boolean | PromiseLike<boolean>)
  /**
   * Promises that the tool has no effect but its result, and gives the same result for the same input and params.
   * A run with `reuse` then takes that result from the earlier run. Change `version` when you change the tool.
   */
  reuse?: NodeOptions['reuse']
  /** Its result goes to the model as text, JSON or attachments, and so does the message of an error that it throws. */
  execute(input: Input, context: Required<ToolContext>): unknown
}

/** What `defineTool` makes. */
export interface Tool extends ToolDescription, ReadSchema {
  readonly needsApproval: boolean | ((input: unknown, call?: CallDetails) => boolean | PromiseLike<boolean>)
  execute(input: unknown, context: ToolContext): unknown
  /** Chooses what the model is given for a result, as a `ToolResultOutput` of the AI SDK. */
  toModelOutput?(call: { toolCallId: string; input: unknown; output: unknown }): unknown
  readonly reuse?: NodeOptions['reuse']
  /** Set on an AI SDK tool that has no `execute`. */
  readonly isDeclarationOnly?: boolean
  /** Set by `flowTool`: makes the sub-flow that an agent runs in the place of `execute`. */
  readonly createStep?: (id: string) => AnyNode
}

export const isApprovalRule: OptionRule = [
  (value) => ['boolean', 'function'].includes(typeof value),
  'true, false or a function',
]

export const isToolName: OptionRule = [
  (name) => typeof name === 'string' && /^[\w-]{1,64}$/.test(name),
  '1 to 64 letters, digits, "_" or "-"',
]

const RULES: OptionRules = {
  name: isToolName,
  description: isText,
  inputSchema: isSchema,
  needsApproval: isApprovalRule,
  reuse: [
    (reuse) => ['string', 'number'].includes(typeof Object(reuse).version),
    'an object such as { version: 1 }',
  ],
  execute: isCallback,
}

/**
 * A tool that a model may call. `execute` gets only arguments that fit `inputSchema`, parsed.
 *
 * @example
 * ```ts
 * import { defineTool } from '@packflow/llm'
 * import { z } from 'zod'
 *
 * const refund = defineTool({
 *   name: 'refund',
 *   description: 'Refunds an amount in euros',
 *   inputSchema: z.object({ euros: z.number().positive() }),
 *   needsApproval: ({ euros }) => euros > 50,
 *   execute: ({ euros }) => ({ refunded: euros }),
 * })
 * ```
 */
export function defineTool<Input = unknown>(spec: ToolSpec<Input>): Tool {
  const owner = typeof spec?.name === 'string' ? `Tool "${spec.name}"` : 'defineTool'
  checkRequired(owner, spec, RULES, ['name', 'description', 'execute'])
  const {
    name,
    description,
    inputSchema = { type: 'object', properties: {} },
    needsApproval = false,
    reuse,
    execute,
  } = spec
  const schema = readSchema(owner, inputSchema)
  if (schema.jsonSchema.type !== 'object') {
    throw new PackflowError(
      'INVALID_SCHEMA',
      `${owner} must take an object, as providers require. Write z.object({ … }).`,
    )
  }
  return { name, description, ...schema, needsApproval, ...(reuse && { reuse }), execute } as Tool
}

export function isTool(value: unknown): value is Tool {
  return isObject(value) && 'validator' in value && typeof (value as Tool).execute === 'function'
}
