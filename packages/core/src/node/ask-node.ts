import type { Memory, SharedStore } from '@packflow/backpack'
import type { OptionRules } from '@packflow/base'
import { checkOptionValues } from '@packflow/base/internal'
import { ContractValidationError, checkContract, type StandardSchema } from '@packflow/contracts'
import type { NodeLike } from '../definition/node-like'
import { definitionOf, EXECUTE } from '../definition/node-like'
import { LATER_OPTION, type NodeOptions } from '../definition/node-options'
import { limitTime, runAttempts } from '../engine/attempts'
import { deadlineError, wakeTimeOf } from '../engine/deadline'
import type { Visit } from '../engine/visit'
import type { Work } from '../engine/work'
import { NonRetryableError } from '../errors/non-retryable-error'
import type { PlanNode } from '../plan/plan'
import { WAIT_RULES } from '../plan/read-wait'
import { type ActionOf, type PostResult, workOf } from './base-node'
import { Node, OWN_RULES } from './node'

export interface AskNodeOptions extends NodeOptions {
  /** The answer must fit it, and `post` gets the parsed value. Default: the class's `static answer`. */
  answer?: StandardSchema
  /**
   * In a durable run, a message that `runner.send` sends on this topic answers the question, even if it
   * arrives before the question is asked.
   */
  topic?: string
  /**
   * How long the node waits after it asks. If no answer has come by then, it skips `post` and takes its
   * `timeout` edge. Without that edge, it fails with `DEADLINE_PASSED`. Default: no limit.
   */
  deadlineMs?: number
}

/**
 * A node that waits for an answer from outside the flow. `prep` returns the question, and `post` gets the
 * answer. A plain run gets the answer from `onAsk`, and a durable run pauses for it. While the node waits, it
 * does not count against a parallel flow's `concurrency`.
 *
 * @example
 * ```ts
 * import { AskNode, Flow, Node } from 'packflow'
 * import { z } from 'zod'
 *
 * class Approve extends AskNode {
 *   override prep() {
 *     return 'Publish it?'
 *   }
 * }
 * const approve = new Approve({ answer: z.enum(['yes', 'no']) }).on('yes', new Node({ id: 'publish' }))
 * await new Flow(approve).run({}, { onAsk: () => 'yes' })
 * ```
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
    topic: LATER_OPTION,
    deadlineMs: LATER_OPTION,
  }

  constructor(options: AskNodeOptions = {}) {
    super(options)
    // A subclass may have its own options with these names. So it gets no error here, and the plan warns
    // instead.
    if (new.target === AskNode)
      checkOptionValues(`AskNode${options.id ? ` "${options.id}"` : ''}`, options, WAIT_RULES)
    const definition = definitionOf(this)
    definition.kind = 'ask'
    if (this.post === AskNode.prototype.post) definition.routingAnswer = options.answer ?? new.target.answer
  }

  /** Takes the answer as the action, if the node has an edge of that name. */
  override post(_memory: Memory<State>, _question: Question, answer: Answer): PostResult<Actions> {
    const { routes, hasDeadline } = workOf(this, 'this.post()').visit.plan
    const isAction =
      routes.has(answer as string) && answer !== 'error' && !(hasDeadline && answer === 'timeout')
    return isAction ? (answer as ActionOf<Actions>) : undefined
  }

  override [EXECUTE](visit: Visit, question: unknown): unknown {
    const { plan } = visit
    const deadlineAt = wakeTimeOf(plan, question)
    const wait = (work: Work): Promise<unknown> =>
      runAttempts(work, question, (self) => ask(self, question, deadlineAt))
    return visit.pauseFor(
      deadlineAt === undefined
        ? wait(visit)
        : limitTime(visit, Math.max(0, deadlineAt - Date.now()), () => deadlineError(plan), wait),
    )
  }
}

async function ask(self: NodeLike, question: unknown, deadlineAt: number | undefined): Promise<unknown> {
  const { visit, signal } = workOf(self, 'this.exec()')
  const nodeId = visit.plan.id
  const { onAsk } = visit.lane.run.options
  if (!onAsk) {
    const message = `Node "${nodeId}" asks a question, and nothing can answer it. Pass { onAsk } to flow.run(), or start the flow with a Runner, which pauses.`
    throw new NonRetryableError(message, { code: 'NO_ANSWERER' })
  }
  const id = visit.stepId
  visit.observer?.notice('question_asked', { id, question })
  const topic = visit.plan.wait?.topic
  const pending = {
    id,
    nodeId,
    question,
    ...(topic && { topic }),
    ...(deadlineAt !== undefined && { deadlineAt }),
  }
  return parseAnswer(visit.plan, await onAsk({ ...pending, signal }))
}

/** The answer as `post` gets it. Rejects with a `ContractValidationError` if it does not fit. */
export async function parseAnswer({ id, node, definition }: PlanNode, answer: unknown): Promise<unknown> {
  const schema = (definition.options as AskNodeOptions).answer ?? (node.constructor as typeof AskNode).answer
  if (!schema) return answer
  const { values, violations } = await checkContract({ answer: schema }, () => answer)
  if (violations.length > 0) throw new ContractValidationError(id, 'answer', violations)
  return values.answer
}
