import { AskNode, type Memory, type ParallelBatchNodeOptions, type SharedStore } from '@packflow/core'
import { z } from 'zod'
import { LOOP_STEP } from '../node/llm-loop'
import type { LlmSettings } from '../node/llm-settings'
import { COMPARABLE_INPUT } from '../sendable/comparable-request'
import { ToolRunner } from '../tools/tool-execution-node'
import { refuse, type ToolResult } from '../tools/tool-result'
import type { ScreenedCall, Toolbox } from '../tools/toolbox'
import {
  agentState,
  CALL_KEY,
  callsOf,
  finishCall,
  finishTurn,
  type OpenCall,
  transcriptOf,
} from './agent-state'

/** What an `AgentNode` asks before it runs a tool that needs approval. */
export interface ApprovalQuestion {
  kind: 'tool_approval'
  tool: string
  input: unknown
  /** The id of the call in the conversation. A question that an earlier release stored has none. */
  toolCallId?: string
}

interface Approval {
  approved: boolean
  reason?: string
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

export function afterApprovals(calls: OpenCall[]): string {
  return calls.some(({ awaitsApproval }) => awaitsApproval) ? 'approve' : 'tools'
}

/** Asks about one call in each visit. */
export class ToolApproval extends AskNode<SharedStore, ApprovalQuestion, Approval> {
  static override readonly inputs = LOOP_STEP.inputs
  static override readonly localOutputs = LOOP_STEP.localOutputs
  static override readonly answer = approvalAnswer

  override prep(memory: Memory): ApprovalQuestion {
    const { id, name, input } = nextToApprove(memory).call
    return { kind: 'tool_approval', tool: name, input, toolCallId: id }
  }

  override post(
    memory: Memory,
    _question: ApprovalQuestion,
    { approved, reason }: Approval,
  ): string | undefined {
    const entry = nextToApprove(memory)
    entry.awaitsApproval = false
    if (!approved)
      entry.denial = refuse(
        this,
        entry.call,
        'denied',
        `The user denied this call${reason ? `: ${reason}` : '.'}`,
      )
    return CALL_KEY in memory.local ? undefined : afterApprovals(callsOf(memory))
  }

  [COMPARABLE_INPUT]({ toolCallId: _absentFromOldFixtures, ...question }: ApprovalQuestion): unknown {
    return question
  }
}

function nextToApprove(memory: Memory): OpenCall {
  return callsOf(memory).find(({ awaitsApproval }) => awaitsApproval) as OpenCall
}

export class ToolCalls extends ToolRunner {
  static override readonly inputs = LOOP_STEP.inputs
  static override readonly localOutputs = LOOP_STEP.localOutputs

  constructor(
    options: ParallelBatchNodeOptions,
    private readonly llm: LlmSettings,
    toolbox: Toolbox,
  ) {
    super(options, toolbox)
  }

  override prep(memory: Memory): ScreenedCall[] {
    const findMessages = () =>
      [...agentState(memory).messages, ...transcriptOf(memory).slice(0, -1)].filter(
        ({ role }) => role !== 'system',
      )
    return allowedCalls(memory).map(({ call, problem }) =>
      problem === undefined ? this.toolbox.withMessages(call, findMessages) : { ...call, problem },
    )
  }

  override post(memory: Memory, _calls: unknown, results: ToolResult[]): void {
    if (CALL_KEY in memory.local) {
      finishCall(this.llm, memory, results[0] as ToolResult)
      return
    }
    for (const [index, entry] of allowedCalls(memory).entries()) entry.result = results[index]
    finishTurn(this.llm, memory)
  }
}

function allowedCalls(memory: Memory): OpenCall[] {
  return callsOf(memory).filter(({ denial }) => !denial)
}
