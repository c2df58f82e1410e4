import type { Memory, SharedStore } from '@packflow/backpack'
import type { OptionRules } from '@packflow/base'
import { ContractValidationError, checkContract, type StandardSchema } from '@packflow/contracts'
import type { NodeLike } from '../definition/node-like'
import { definitionOf, EXECUTE } from '../definition/node-like'
import type { NodeOptions } from '../definition/node-options'
import { runAttempts } from '../engine/attempts'
import type { Visit } from '../engine/visit'
import { NonRetryableError } from '../errors/non-retryable-error'
import type { PlanNode } from '../plan/plan'
import { type ActionOf, type PostResult, workOf } from './base-node'
import { Node, OWN_RULES } from './node'

export interface AskNodeOptions extends NodeOptions {
  /** The answer must fit it, and `post` gets the parsed value. Default: the class's `static answer`. */
  answer?: StandardSchema
}

/**
 * A node whose `exec` is done by someone else: `prep` returns the question, the run's `onAsk` answers it,
 * and `post` gets the answer. While it waits it takes no slot of a parallel flow.
 */
export class AskNode<
  State extends object = SharedStore,
  Question = unknown,
  Answer = unknown,
  Actions extends string = string,
> extends Node<State, Question, Answer, Actions> {
  declare static readonly answer?: StandardSchema

  static override readonly [OWN_RULES]: OptionRules = {
    answer: [(schema) => '~standard' in Object(schema), 'a schema, such as z.enum(["yes", "no"])'],
  }

  constructor(options: AskNodeOptions = {}) {
    super(options)
    const definition = definitionOf(this)
    definition.kind = 'ask'
    if (this.post === AskNode.prototype.post) definition.routingAnswer = options.answer ?? new.target.answer
  }

  /** Takes the answer as the action, if the node has an edge of that name. */
  override post(_memory: Memory<State>, _question: Question, answer: Answer): PostResult<Actions> {
    const isAction = answer !== 'error' && workOf(this, 'this.post()').visit.plan.routes.has(answer as string)
    return isAction ? (answer as ActionOf<Actions>) : undefined
  }

  override [EXECUTE](visit: Visit, question: unknown): unknown {
    return visit.pauseFor(runAttempts(visit, question, ask))
  }
}

async function ask(self: NodeLike, question: unknown): Promise<unknown> {
  const { visit, signal } = workOf(self, 'this.exec()')
  const nodeId = visit.plan.id
  const { onAsk } = visit.lane.run.options
  if (!onAsk) {
    const message = `Node "${nodeId}" asks a question, and nothing can answer it. Pass { onAsk } to flow.run(), or start the flow with a Runner, which pauses.`
    throw new NonRetryableError(message, { code: 'NO_ANSWERER' })
  }
  const id = visit.stepId
  visit.observer?.notice('question_asked', { id, question })
  return parseAnswer(visit.plan, await onAsk({ id, nodeId, question, signal }))
}

/** The answer as `post` gets it. Rejects with a `ContractValidationError` if it does not fit. */
export async function parseAnswer({ id, node, definition }: PlanNode, answer: unknown): Promise<unknown> {
  const schema = (definition.options as AskNodeOptions).answer ?? (node.constructor as typeof AskNode).answer
  if (!schema) return answer
  const { values, violations } = await checkContract({ answer: schema }, () => answer)
  if (violations.length > 0) throw new ContractValidationError(id, 'answer', violations)
  return values.answer
}
