import { declareContracts, type Memory, Node, type NodeOptions } from '@packflow/core'
import { estimateTokens } from '../messages/estimate-tokens'
import { LOOP_STEP, loopState } from '../node/llm-loop'
import type { LlmSettings, ModelRequest } from '../node/llm-settings'
import { COMPARABLE_INPUT, comparableRequest } from '../sendable/comparable-request'
import { callStructured } from '../structured/call-structured'
import type { Format } from '../structured/find-answers'
import { withFormatInstructions } from '../structured/with-format-instructions'
import { answerSchema, type Thought, thoughtsSchema } from './thought'
import { thoughtMessages } from './thought-messages'

type Answer = Omit<Thought, 'thought_number'>

export function thoughtsOf(memory: Memory): Thought[] {
  const state = loopState<{ thoughts: Thought[] }>(memory)
  state.thoughts ??= []
  return state.thoughts
}

export class Think extends Node {
  constructor(
    options: NodeOptions,
    private readonly llm: LlmSettings,
    private readonly format: Format,
    private readonly maxThoughts: number,
  ) {
    super(options)
    declareContracts(this, {
      ...LOOP_STEP,
      outputs: llm.isLocal ? {} : { thoughts: thoughtsSchema },
    })
  }

  /** If the request is over `maxInputTokens`, the oldest thoughts are left out. The plan still has their results. */
  override prep(memory: Memory): ModelRequest {
    const thoughts = thoughtsOf(memory)
    const { maxInputTokens = Infinity } = this.llm.callOptions
    for (let skipped = 0; ; skipped++) {
      const asked = thoughtMessages(loopState(memory).messages, thoughts, this.maxThoughts, skipped)
      const messages = withFormatInstructions(asked, { schema: answerSchema, format: this.format })
      if (skipped >= thoughts.length - 1 || estimateTokens(messages) <= maxInputTokens)
        return { messages: this.llm.fit(this, messages) }
    }
  }

  override exec({ messages }: ModelRequest): Promise<Answer> {
    return callStructured(this, {
      ...this.llm.callOptions,
      messages,
      schema: answerSchema,
      format: this.format,
    })
  }

  override post(memory: Memory, _request: ModelRequest, answer: Answer): string {
    const thoughts = thoughtsOf(memory)
    const thought: Thought = { thought_number: thoughts.length + 1, ...answer }
    thoughts.push(thought)
    // Written after each thought, so that a run which fails later still shows how far it got.
    if (!this.llm.isLocal) memory.thoughts = [...thoughts]
    this.emit('custom', { kind: 'thought', thought })
    return thought.next_thought_needed && thoughts.length < this.maxThoughts ? 'continue' : 'conclude'
  }

  [COMPARABLE_INPUT](request: unknown): unknown {
    return comparableRequest(request)
  }
}
