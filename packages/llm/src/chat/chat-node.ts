import { type Memory, PackflowError, type SharedStore } from '@packflow/core'
import { z } from 'zod'
import { lastSpoken } from '../messages/message'
import { isBlank } from '../messages/parts'
import { callModel } from '../model/call-model'
import { checkToolChoice } from '../model/check-call'
import { type ModelReply, toAssistantMessage } from '../model/model-reply'
import type { ToolChoice } from '../model/model-request'
import { LlmNode } from '../node/llm-node'
import { LLM_KIND, type LlmNodeOptions, type ModelRequest } from '../node/llm-settings'
import type { PostResult } from '../node/node-kind'
import { configSchemaOf, declare, KIND, type NodeKind, ownerOf, TOOL_PARAMS } from '../node/node-kind'
import type { Tools } from '../tools/sdk-tools'
import { Toolbox } from '../tools/toolbox'

export interface ChatNodeOptions extends LlmNodeOptions {
  /**
   * The node offers these to the model, but does not run them. If the reply calls one, the node takes the
   * `tool_calls` action. It must be continuing a conversation.
   */
  tools?: Tools
  /** Default `auto`. */
  toolChoice?: ToolChoice
}

const CHAT_KIND: NodeKind = { ...LLM_KIND, params: { ...LLM_KIND.params, ...TOOL_PARAMS } }

/**
 * Sends a prompt or a conversation, streams the reply as `stream_chunk` events, and writes it to `outputKey`
 * (default `response`). If it sent a conversation, it also adds the reply to it. `maxInputTokens` shortens only
 * the request, never the conversation in memory.
 *
 * @example
 * ```ts
 * import { ChatNode, modelFromEnv } from '@packflow/llm'
 *
 * const draft = new ChatNode({ model: modelFromEnv(), prompt: 'A slogan for {{product}}', outputKey: 'slogan' })
 * await draft.run({ product: 'a tent' })
 * ```
 */
export class ChatNode<State extends object = SharedStore> extends LlmNode<State, ModelRequest, ModelReply> {
  static readonly [KIND] = CHAT_KIND
  static readonly configSchema = configSchemaOf(CHAT_KIND)

  private readonly toolbox: Toolbox

  constructor(options: ChatNodeOptions = {}) {
    super(options, { outputKey: 'response' })
    const { llm } = this
    const owner = ownerOf(new.target, options)
    this.toolbox = new Toolbox(owner, options.tools ?? [])
    checkToolChoice(owner, options.toolChoice, this.toolbox.tools)
    // The provider runs its own tools, so their results need no conversation to go to.
    const hasTools = this.toolbox.tools.some(({ sdk }) => sdk?.id === undefined)
    if (hasTools && options.prompt !== undefined) {
      const message = `${owner} has tools and a prompt, which leaves nowhere for their results. Drop the prompt to continue a conversation, or use an AgentNode.`
      throw new PackflowError('INVALID_OPTION', message)
    }
    declare(this, {
      inputs: llm.inputs,
      ...llm.outputs({ [llm.outputKey]: z.string() }, llm.conversation),
      actions: this.toolbox.tools.length > 0 ? ['default', 'tool_calls'] : undefined,
    })
  }

  override prep(memory: Memory<State>): ModelRequest | PromiseLike<ModelRequest> {
    return { messages: this.llm.fit(this, this.buildMessages(memory), this.toolbox.tools) }
  }

  override exec({ messages }: ModelRequest): Promise<ModelReply> {
    return callModel(this, { ...this.llm.callOptions, messages, tools: this.toolbox.tools, stream: true })
  }

  override post(memory: Memory<State>, request: ModelRequest, reply: ModelReply): PostResult {
    const message = toAssistantMessage(reply)
    // After its tools have run, a model may have nothing to add to what it said before them.
    const hasNothingToAdd = isBlank(message) && request?.messages?.at(-1)?.role === 'tool'
    if (!hasNothingToAdd) this.llm.append(memory, [message])
    this.llm.write(memory, this.llm.outputKey, hasNothingToAdd ? lastSpoken(request.messages) : reply.text)
    return reply.toolCalls.length > 0 ? 'tool_calls' : undefined
  }
}
