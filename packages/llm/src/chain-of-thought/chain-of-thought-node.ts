import type { Memory, SharedStore } from '@packflow/core'
import { getEdgeActions } from '@packflow/core'
import { z } from 'zod'
import { createLastStep, LlmLoop, type LoopStart } from '../node/llm-loop'
import { LLM_KIND, type LlmNodeOptions, retryOptionsOf } from '../node/llm-settings'
import type { PostResult } from '../node/node-kind'
import { configSchemaOf, countParam, KIND, type NodeKind } from '../node/node-kind'
import type { Format } from '../structured/find-answers'
import { formatParam } from '../structured/structured-node'
import { Think, thoughtsOf } from './think-step'
import { type Thought, thoughtsSchema } from './thought'

/** The retry options apply to each thought. */
export interface ChainOfThoughtNodeOptions extends Omit<LlmNodeOptions, 'messagesKey'> {
  /** The problem, as a template. Default `{{problem}}`. */
  prompt?: string
  /** The most thoughts in one visit. On the last one, the model is told to give its best answer so far. Default 20. */
  maxThoughts?: number
  /** Default `yaml`, in which long text needs no escapes. */
  format?: Format
}

const DEFAULT_MAX_THOUGHTS = 20

const { messagesKey: _conversation, ...PROMPT_PARAMS } = LLM_KIND.params
const THOUGHT_KIND: NodeKind = {
  ...LLM_KIND,
  params: { ...PROMPT_PARAMS, maxThoughts: countParam, format: formatParam },
}

/**
 * Solves `memory.problem` one thought at a time. Each thought is a step that reviews the previous one and updates
 * a nested plan. The node writes `thoughts`, `limitReached` and `outputKey` (default `solution`). It needs no edge
 * back to itself.
 *
 * @example
 * ```ts
 * import { ChainOfThoughtNode } from '@packflow/llm'
 *
 * const memory = { problem: 'Hens and rabbits have 35 heads and 94 legs. How many are hens?', solution: '' }
 * await new ChainOfThoughtNode({ maxThoughts: 10 }).run(memory)
 * ```
 */
export class ChainOfThoughtNode<State extends object = SharedStore> extends LlmLoop<State> {
  static readonly [KIND] = THOUGHT_KIND
  static readonly configSchema = configSchemaOf(THOUGHT_KIND)

  constructor(options: ChainOfThoughtNodeOptions = {}) {
    super(options, { outputKey: 'solution', prompt: '{{problem}}' })
    const { llm } = this
    const { format = 'yaml', maxThoughts = DEFAULT_MAX_THOUGHTS } = options
    const think = new Think({ id: 'think', ...retryOptionsOf(options) }, llm, format, maxThoughts)
    const outputs = llm.outputs({
      thoughts: thoughtsSchema,
      limitReached: z.boolean(),
      [llm.outputKey]: z.string(),
    })
    const finish = createLastStep(this, llm, outputs, (memory) => {
      const thoughts = thoughtsOf(memory)
      const last = thoughts.at(-1) as Thought
      return {
        thoughts,
        limitReached: last.next_thought_needed,
        [llm.outputKey]: last.current_thinking,
      }
    })
    this.addNode(think).on('continue', think).on('conclude', finish)
  }

  /** Leaves by `end` if it has such an edge, and otherwise by `default`. */
  override post(memory: Memory<State>, start: LoopStart): PostResult {
    super.post(memory, start)
    return getEdgeActions(this).includes('end') ? 'end' : undefined
  }
}
