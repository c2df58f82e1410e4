import {
  type AskNodeOptions,
  AskNode as BaseAskNode,
  SleepNode as BaseSleepNode,
  declareContracts,
  type Memory,
} from '@packflow/core'
import * as z from 'zod'

// A file cannot write a prep or a post, so its AskNode takes the question and the answer's key as params.

interface AskParams {
  question?: string
  outputKey?: string
}

class AskNode extends BaseAskNode {
  static get configSchema(): z.ZodType {
    const params = z.object({
      question: z.string().optional().describe('What it asks'),
      outputKey: z.string().min(1).optional().describe('The key of memory that gets the answer'),
    })
    return z
      .object({ params })
      .describe('Waits for an answer or a message. If it has an edge named like the answer, it takes that.')
  }

  private readonly own: AskParams

  constructor(options: AskNodeOptions = {}) {
    super(options)
    this.own = options.params ?? {}
    const { outputKey } = this.own
    declareContracts(this, { outputs: outputKey === undefined ? {} : { [outputKey]: z.unknown() } })
  }

  override prep(): string | undefined {
    return this.own.question
  }

  override post(memory: Memory, question: unknown, answer: unknown): ReturnType<BaseAskNode['post']> {
    // A message may have no body, and a declared output must have a value.
    if (this.own.outputKey !== undefined) memory[this.own.outputKey] = answer ?? null
    return super.post(memory, question, answer)
  }
}

class SleepNode extends BaseSleepNode {
  static get configSchema(): z.ZodType {
    return z.object({ params: z.object({}) }).describe('Waits for a time. A stored run pauses meanwhile.')
  }
}

/** Every registry starts with these. Unlike the flow types, they can be replaced. */
export const WAITING_TYPES = { AskNode, SleepNode }

export function isWaitingType(source: unknown): boolean {
  return source === AskNode || source === SleepNode
}
