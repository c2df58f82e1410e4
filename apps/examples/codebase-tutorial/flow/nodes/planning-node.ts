import { type CheckResult, callStructured } from '@packflow/llm'
import { Node } from 'packflow'
import type { z } from 'zod'
import type { ComposedRequest } from '../../prompts/compose-request'
import { announce } from '../progress-event'
import { callOptions, retryOptions, type TutorialSettings } from '../tutorial-settings'
import type { TutorialState } from '../tutorial-state'

export interface Question extends ComposedRequest {
  /** How many files or abstractions the answer may refer to. */
  count: number
  /** The answer, if no model is needed for it. */
  known?: unknown
}

/** Asks for YAML that refers to things by index. An answer that fails its check goes back with the problems. */
export abstract class PlanningNode<Answer> extends Node<TutorialState, Question, Answer> {
  /** What the user is told that it is doing. */
  protected abstract readonly activity: string
  protected abstract readonly schema: z.ZodType<Answer>

  constructor(
    id: string,
    protected readonly settings: TutorialSettings,
  ) {
    super({ id, ...retryOptions(settings) })
  }

  protected abstract check(answer: Answer, count: number): CheckResult

  override exec({ messages, coverage, count, known }: Question): Answer | Promise<Answer> {
    if (known) return known as Answer
    announce(this, this.activity, coverage)
    return callStructured(this, {
      ...callOptions(this.settings),
      messages,
      schema: this.schema,
      format: 'yaml',
      check: (answer) => this.check(answer, count),
    })
  }
}
