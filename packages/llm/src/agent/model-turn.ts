import { type Memory, Node, type NodeOptions } from '@packflow/core'
import { withSystemText } from '../messages/message'
import { isBlank } from '../messages/parts'
import { askModel } from '../model/call-model'
import { type ModelReply, toAssistantMessage } from '../model/model-reply'
import type { ToolChoice } from '../model/model-request'
import { LOOP_STEP } from '../node/llm-loop'
import type { LlmSettings, ModelRequest } from '../node/llm-settings'
import type { Schema } from '../schema/read-schema'
import { COMPARABLE_INPUT, comparableRequest } from '../sendable/comparable-request'
import { askForAnswer } from '../structured/call-structured'
import { formatInstructions } from '../structured/with-format-instructions'
import { screenCall } from '../tools/run-call'
import type { Toolbox } from '../tools/toolbox'
import { agentState, publishTranscript, transcriptOf } from './agent-state'
import { afterApprovals } from './call-steps'
import { TurnLimitError } from './turn-limit-error'

export interface TurnOptions {
  /** Names the agent in an error. */
  owner: string
  maxTurns: number
  toolChoice: ToolChoice | undefined
  schema: Schema | undefined
}

type TurnRequest = ModelRequest & { toolChoice?: ToolChoice }
type TurnReply = ModelReply & { answer?: unknown }

export class ModelTurn extends Node {
  static override readonly inputs = LOOP_STEP.inputs
  static override readonly localOutputs = LOOP_STEP.localOutputs

  /**
   * Kept behind a function. A node's fields are searched for secrets, and a schema may have a property named
   * `password`.
   */
  private readonly turnOptions: () => TurnOptions

  constructor(
    options: NodeOptions,
    private readonly llm: LlmSettings,
    private readonly toolbox: Toolbox,
    turnOptions: TurnOptions,
  ) {
    super(options)
    this.turnOptions = () => turnOptions
  }

  override prep(memory: Memory): TurnRequest {
    const { schema, toolChoice } = this.turnOptions()
    const { messages: start, hasPrefill = false } = agentState(memory)
    const transcript = transcriptOf(memory)
    const opening = schema
      ? withSystemText(
          start,
          `Call the tools that you need. Then, for your final answer: ${formatInstructions({ schema })}`,
        )
      : start
    const messages = this.llm.fit(this, [...opening, ...transcript], this.toolbox.tools, hasPrefill)
    // A model that had to call a tool in every turn could never answer.
    const applies = toolChoice === 'none' || transcript.length === 0
    return toolChoice && applies ? { messages, toolChoice } : { messages }
  }

  override async exec({ messages, toolChoice }: TurnRequest): Promise<TurnReply> {
    const { schema } = this.turnOptions()
    const call = { ...this.llm.callOptions, messages, toolChoice, tools: this.toolbox.tools, stream: true }
    if (!schema) return askModel(this, call)
    const { reply, value } = await askForAnswer(this, { ...call, schema }, true)
    return reply.toolCalls.length > 0 ? reply : { ...reply, answer: value }
  }

  override async post(memory: Memory, { messages }: TurnRequest, reply: TurnReply): Promise<string> {
    const { owner, maxTurns } = this.turnOptions()
    const calls = await Promise.all(
      reply.toolCalls.map(async (call) => ({
        call,
        ...(await screenCall(this.toolbox, this, call, messages)),
      })),
    )
    const state = agentState(memory)
    const transcript = transcriptOf(memory)
    const message = toAssistantMessage(reply)
    if (!isBlank(message)) transcript.push(message)
    if (calls.length === 0) {
      if ('answer' in reply) state.answer = reply.answer
      return 'answer'
    }
    const turns = transcript.filter(({ role }) => role === 'assistant').length
    if (turns >= maxTurns) throw new TurnLimitError(owner, maxTurns, transcript)
    state.calls = calls
    publishTranscript(this.llm, memory)
    // If the reply has no `parts`, the first release stored it. That release ran all the calls of a turn in one
    // step.
    const isOwnBranch = calls.length > 1 || this.toolbox.get(reply.toolCalls[0]?.name ?? '')?.createStep
    return isOwnBranch && reply.parts && this.toolbox.tools.length > 0 ? 'calls' : afterApprovals(calls)
  }

  [COMPARABLE_INPUT](request: unknown): unknown {
    return comparableRequest(request)
  }
}
