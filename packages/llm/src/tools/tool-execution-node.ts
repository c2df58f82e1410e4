import { isCount } from '@packflow/base'
import {
  type Memory,
  type NodeError,
  PackflowError,
  ParallelBatchNode,
  type ParallelBatchNodeOptions,
  type SharedStore,
  TimeoutError,
} from '@packflow/core'
import { z } from 'zod'
import { conversationSchema, type Message, type ToolCall, toolCallSchema } from '../messages/message'
import { type NodeConfig, nodeFromConfig, nodeToConfig, rememberOptions } from '../node/node-config'
import type { PostResult } from '../node/node-kind'
import {
  COMMON_OPTIONS,
  checkNodeOptions,
  configSchemaOf,
  declare,
  KIND,
  keyParam,
  type NodeKind,
  ownerOf,
  pick,
  RETRY_OPTIONS,
  scopeParam,
  toolsParam,
} from '../node/node-kind'
import { runCall } from './run-call'
import type { Tools } from './sdk-tools'
import { refuse, type ToolResult, toToolMessage } from './tool-result'
import { Toolbox } from './toolbox'

export interface ToolExecutionNodeOptions extends ParallelBatchNodeOptions {
  tools: Tools
  /** The conversation whose last message holds the calls, and which gains their results. Default `messages`. */
  messagesKey?: string
  /** Takes the calls from this key instead: a `{ name, input }`, or a list of them. */
  callsKey?: string
  /** Gets a `ToolResult` for each call, in order. Default `toolResults`. */
  outputKey?: string
  /** Default `global`. */
  outputScope?: 'global' | 'local'
}

const TOOL_KIND: NodeKind = {
  params: {
    tools: toolsParam,
    messagesKey: keyParam,
    callsKey: keyParam,
    outputKey: keyParam,
    outputScope: scopeParam,
  },
  codeOnly: { concurrency: isCount },
}

const givenCall = toolCallSchema.partial({ id: true, input: true })
const givenCalls = z.union([givenCall, z.array(givenCall)])
const results = z.array(
  z.object({
    id: z.string(),
    name: z.string(),
    output: z.unknown().optional(),
    error: z.string().optional(),
  }),
)

/** Runs each call as a batch item. A call that fails for good has its error as its result. */
export class ToolRunner<State extends object = SharedStore> extends ParallelBatchNode<
  State,
  ToolCall,
  ToolResult
> {
  constructor(
    options: ParallelBatchNodeOptions,
    protected readonly toolbox: Toolbox,
  ) {
    super(options)
  }

  override exec(call: ToolCall): Promise<ToolResult> {
    return runCall(this.toolbox, this, call)
  }

  override execFallback(call: ToolCall, error: NodeError): ToolResult | PromiseLike<ToolResult> {
    // The engine's message names a node and its option, which mean nothing to a model.
    const isOwnTimeout = error instanceof TimeoutError && error.nodeId.split('/').at(-1) === this.id
    const message = isOwnTimeout
      ? `The tool "${call.name}" timed out after ${error.timeoutMs} ms.`
      : error.message
    return refuse(this, call, 'failed', message)
  }
}

/**
 * Runs tool calls in parallel, with `tool_call` events. An unknown tool, bad arguments or a tool's error
 * becomes that call's result, for the model to read. Retry options and `timeoutMs` apply to each call.
 *
 * @example
 * ```ts
 * import { ChatNode, defineTool, ToolExecutionNode } from '@packflow/llm'
 *
 * const tools = [defineTool({ name: 'stock', description: 'Counts the kettles in stock', execute: () => 3 })]
 * const chat = new ChatNode({ tools })
 * chat.next(new ToolExecutionNode({ tools }), 'tool_calls').next(chat)
 * ```
 */
export class ToolExecutionNode<State extends object = SharedStore> extends ToolRunner<State> {
  static readonly [KIND] = TOOL_KIND
  static readonly configSchema = configSchemaOf(TOOL_KIND)
  static readonly fromConfig = nodeFromConfig

  private readonly messagesKey: string
  private readonly callsKey: string | undefined
  private readonly outputKey: string
  private readonly isLocal: boolean

  constructor(options: ToolExecutionNodeOptions) {
    checkNodeOptions(new.target, options)
    const owner = ownerOf(new.target, options)
    const toolbox = new Toolbox(owner, options.tools)
    toolbox.assertRunnable()
    const guarded = toolbox.tools.find(({ needsApproval, createStep }) => needsApproval || createStep)
    if (guarded) {
      const task = guarded.createStep
        ? `run the flow of "${guarded.name}"`
        : `ask for the approval that "${guarded.name}" needs`
      throw new PackflowError('INVALID_OPTION', `${owner} cannot ${task}. Use an AgentNode.`)
    }
    super(pick(options, [...COMMON_OPTIONS, ...RETRY_OPTIONS, 'concurrency']), toolbox)
    rememberOptions(this.toolbox, options)
    const { messagesKey = 'messages', callsKey, outputKey = 'toolResults', outputScope } = options
    this.messagesKey = messagesKey
    this.callsKey = callsKey
    this.outputKey = outputKey
    this.isLocal = outputScope === 'local'
    const conversation = callsKey === undefined ? { [messagesKey]: conversationSchema } : {}
    const output = { [outputKey]: results }
    declare(this, {
      inputs: callsKey === undefined ? conversation : { [callsKey]: givenCalls },
      ...(this.isLocal
        ? { outputs: conversation, localOutputs: output }
        : { outputs: { ...conversation, ...output } }),
    })
  }

  toConfig(): NodeConfig {
    return nodeToConfig(this, this.toolbox)
  }

  override prep(memory: Memory<State>): ToolCall[] | PromiseLike<ToolCall[]> {
    const store: Memory = memory
    if (this.callsKey === undefined) {
      const messages: Message[] = store[this.messagesKey]
      const last = messages.at(-1)
      const calls = (last?.role === 'assistant' && last.toolCalls) || []
      return calls.map((call) => this.toolbox.withMessages(call, () => messages.slice(0, -1)))
    }
    const calls: z.infer<typeof givenCall>[] = [store[this.callsKey]].flat()
    return calls.map(({ id, name, input = {} }, index) => ({ id: id ?? `call_${index + 1}`, name, input }))
  }

  override post(memory: Memory<State>, _calls: unknown, toolResults: ToolResult[]): PostResult {
    const store: Memory = memory
    if (this.callsKey === undefined) store[this.messagesKey].push(...toolResults.map(toToolMessage))
    const target = this.isLocal ? store.local : store
    target[this.outputKey] = toolResults
  }
}
