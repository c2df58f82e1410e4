import { AskNode, type Memory, Node, type NodeOptions, type SharedStore } from '@packflow/core'
import { z } from 'zod'
import type { Message, ToolCall } from '../messages/message'
import { callModel } from '../model/call-model'
import { type ModelReply, toAssistantMessage } from '../model/model-reply'
import { LOOP_STEP, loopState } from '../node/llm-loop'
import type { LlmSettings, ModelRequest } from '../node/llm-settings'
import { ToolRunner } from '../tools/tool-execution-node'
import { refuse, type ScreenedCall, type Toolbox, type ToolResult, toToolMessage } from '../tools/toolbox'
import { TurnLimitError } from './turn-limit-error'

interface AgentState {
  /** The messages that this visit has added. */
  transcript: Message[]
  /** The last turn's calls. They go by position, since some servers give several calls one id. */
  calls: { call: ToolCall; awaitsApproval: boolean; problem?: string; denial?: ToolResult }[]
}

/** What an `AgentNode` asks before it runs a tool that needs approval. */
export interface ApprovalQuestion {
  kind: 'tool_approval'
  tool: string
  input: unknown
}

const approvalAnswer = z.union(
  [
    z.boolean().transform((approved) => ({ approved })),
    z
      .stringbool({ truthy: ['yes', 'y', 'approved'], falsy: ['no', 'n', 'denied'] })
      .transform((approved) => ({ approved })),
    z.object({ approved: z.boolean(), reason: z.string().optional() }),
  ],
  'must be true, false, "yes", "no", "approved", "denied" or { approved, reason }',
)

export function transcriptOf(memory: Memory): Message[] {
  const state = loopState<AgentState>(memory)
  state.transcript ??= []
  return state.transcript
}

function callsOf(memory: Memory): AgentState['calls'] {
  return loopState<AgentState>(memory).calls ?? []
}

function afterApprovals(calls: AgentState['calls']): string {
  return calls.some(({ awaitsApproval }) => awaitsApproval) ? 'approve' : 'tools'
}

export class ModelTurn extends Node {
  static override readonly inputs = LOOP_STEP.inputs
  static override readonly localOutputs = LOOP_STEP.localOutputs

  constructor(
    options: NodeOptions,
    private readonly llm: LlmSettings,
    private readonly toolbox: Toolbox,
    private readonly maxTurns: number,
    /** Names the agent in an error. */
    private readonly owner: string,
  ) {
    super(options)
  }

  override prep(memory: Memory): ModelRequest {
    return {
      messages: this.llm.fit(
        this,
        [...loopState(memory).messages, ...transcriptOf(memory)],
        this.toolbox.tools,
      ),
    }
  }

  override exec({ messages }: ModelRequest): Promise<ModelReply> {
    return callModel(this, { ...this.llm.callOptions, messages, tools: this.toolbox.tools, stream: true })
  }

  override async post(memory: Memory, _request: ModelRequest, reply: ModelReply): Promise<string> {
    const calls = await Promise.all(
      reply.toolCalls.map(async (call) => ({ call, ...(await this.toolbox.screen(call)) })),
    )
    const transcript = transcriptOf(memory)
    transcript.push(toAssistantMessage(reply))
    if (calls.length === 0) return 'answer'
    const turns = transcript.filter(({ role }) => role === 'assistant').length
    if (turns >= this.maxTurns) throw new TurnLimitError(this.owner, this.maxTurns, transcript)
    loopState<AgentState>(memory).calls = calls
    return afterApprovals(calls)
  }
}

/** Asks about one call in each visit. */
export class ToolApproval extends AskNode<
  SharedStore,
  ApprovalQuestion,
  { approved: boolean; reason?: string }
> {
  static override readonly inputs = LOOP_STEP.inputs
  static override readonly localOutputs = LOOP_STEP.localOutputs
  static override readonly answer = approvalAnswer

  override prep(memory: Memory): ApprovalQuestion {
    const { name, input } = nextToApprove(memory).call
    return { kind: 'tool_approval', tool: name, input }
  }

  override post(
    memory: Memory,
    _question: ApprovalQuestion,
    { approved, reason }: { approved: boolean; reason?: string },
  ): string {
    const entry = nextToApprove(memory)
    entry.awaitsApproval = false
    if (!approved)
      entry.denial = refuse(
        this,
        entry.call,
        'denied',
        `The user denied this call${reason ? `: ${reason}` : '.'}`,
      )
    return afterApprovals(callsOf(memory))
  }
}

function nextToApprove(memory: Memory): AgentState['calls'][number] {
  return callsOf(memory).find(({ awaitsApproval }) => awaitsApproval) as AgentState['calls'][number]
}

export class ToolCalls extends ToolRunner {
  static override readonly inputs = LOOP_STEP.inputs
  static override readonly localOutputs = LOOP_STEP.localOutputs

  override prep(memory: Memory): ScreenedCall[] {
    return callsOf(memory)
      .filter(({ denial }) => !denial)
      .map(({ call, problem }) => (problem === undefined ? call : { ...call, problem }))
  }

  override post(memory: Memory, _calls: unknown, results: ToolResult[]): void {
    let next = 0
    const inOrder = callsOf(memory).map(({ denial }) => denial ?? (results[next++] as ToolResult))
    transcriptOf(memory).push(...inOrder.map(toToolMessage))
  }
}
