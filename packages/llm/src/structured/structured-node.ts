import { isCallback } from '@packflow/base'
import type { Memory, SharedStore } from '@packflow/core'
import { z } from 'zod'
import { LlmNode } from '../node/llm-node'
import { LLM_KIND, type LlmNodeOptions, type ModelRequest } from '../node/llm-settings'
import type { PostResult } from '../node/node-kind'
import { configSchemaOf, declare, KIND, type NodeKind, ownerOf, schemaParam } from '../node/node-kind'
import { parsedBy, readSchema } from '../schema/read-schema'
import { type CheckResult, callStructured, checkNative } from './call-structured'
import { type AnswerShape, withFormatInstructions } from './with-format-instructions'

export interface StructuredNodeOptions<
  State extends object = SharedStore,
  Value = unknown,
  Context = undefined,
> extends LlmNodeOptions,
    AnswerShape<Value> {
  /** Reads from memory, in `prep`, the plain data that `check` needs. It is not sent to the model. */
  context?: (memory: Memory<State>) => Context
  /** Judges a value that fits the schema. The problems that it returns or throws go back to the model. */
  check?: (value: Value, context: Context) => CheckResult
}

export interface StructuredRequest<Context = undefined> extends ModelRequest {
  context?: Context
}

export const formatParam = z.enum(['json', 'yaml']).optional().describe('"json" or "yaml"')

const STRUCTURED_KIND: NodeKind = {
  params: {
    ...LLM_KIND.params,
    schema: schemaParam,
    native: z.boolean().optional().describe('true or false'),
    format: formatParam,
  },
  codeOnly: { ...LLM_KIND.codeOnly, context: isCallback, check: isCallback },
}

/**
 * Asks for JSON or YAML that fits a schema, and writes the parsed value to `outputKey` (default `response`).
 * A bad answer goes back with its problems on the next attempt. It reads a conversation, but adds nothing to it.
 *
 * @example
 * ```ts
 * import { StructuredNode } from '@packflow/llm'
 * import { z } from 'zod'
 *
 * const readOrder = new StructuredNode({
 *   prompt: 'What does this email order? {{email}}',
 *   schema: z.object({ item: z.string(), quantity: z.int() }),
 *   outputKey: 'order',
 * })
 * ```
 */
export class StructuredNode<
  State extends object = SharedStore,
  Value = unknown,
  Context = undefined,
> extends LlmNode<State, StructuredRequest<Context>, Value> {
  static readonly [KIND] = STRUCTURED_KIND
  static readonly configSchema = configSchemaOf(STRUCTURED_KIND)

  /**
   * Kept behind a function. A node's fields are searched for secrets, and a schema may have a property named
   * `password`.
   */
  private readonly answerOptions: () => StructuredNodeOptions<State, Value, Context>

  constructor(options: StructuredNodeOptions<State, Value, Context>) {
    super(options, { outputKey: 'response' })
    const { llm } = this
    const { schema, format, native, context, check } = options
    this.answerOptions = () => ({ schema, format, native, context, check })
    const owner = ownerOf(new.target, options)
    checkNative(owner, options)
    const output = parsedBy(readSchema(owner, schema))
    declare(this, { inputs: llm.inputs, ...llm.outputs({ [llm.outputKey]: output }) })
  }

  /** What the `context` option does, for a subclass to override. */
  protected context(memory: Memory<State>): Context {
    return this.answerOptions().context?.(memory) as Context
  }

  /** What the `check` option does, for a subclass to override. */
  protected check(value: Value, context: Context): CheckResult {
    return this.answerOptions().check?.(value, context)
  }

  override prep(memory: Memory<State>): StructuredRequest<Context> | PromiseLike<StructuredRequest<Context>> {
    const messages = this.llm.fit(
      this,
      withFormatInstructions(this.buildMessages(memory), this.answerOptions()),
    )
    const context = this.context(memory)
    return context === undefined ? { messages } : { messages, context }
  }

  override exec({ messages, context }: StructuredRequest<Context>): Promise<Value> {
    const { schema, format, native } = this.answerOptions()
    const check = (value: Value): CheckResult => this.check(value, context as Context)
    return callStructured(this, { ...this.llm.callOptions, messages, schema, format, native, check })
  }

  override post(memory: Memory<State>, _request: StructuredRequest<Context>, value: Value): PostResult {
    this.llm.write(memory, this.llm.outputKey, value)
  }
}
