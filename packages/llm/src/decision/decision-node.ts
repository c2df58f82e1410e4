import { didYouMean, summarize } from '@packflow/base'
import { getEdgeActions, type Memory, PackflowError, type SharedStore } from '@packflow/core'
import { z } from 'zod'
import { withSystemText } from '../messages/message'
import { pathKeys, readPath } from '../messages/template'
import { LlmNode } from '../node/llm-node'
import { anyPresentValue, LLM_KIND, type LlmNodeOptions, type ModelRequest } from '../node/llm-settings'
import type { PostResult } from '../node/node-kind'
import { configSchemaOf, declare, KIND, type NodeKind, ownerOf, textParam } from '../node/node-kind'
import { callStructured } from '../structured/call-structured'
import { withFormatInstructions } from '../structured/with-format-instructions'

export interface DecisionNodeOptions extends LlmNodeOptions {
  /** A memory key, or a dotted path from one, whose value is the action. No model is called. */
  decisionKey?: string
  /** Each action, with the description by which a model chooses it. */
  actions?: Readonly<Record<string, string>>
  /**
   * With `decisionKey`, the action to take if the value is not one of `actions`. If there are no `actions`, the
   * value is compared with the node's edges.
   */
  fallback?: string
}

export interface Decision {
  action: string
  /** The model's reason, if a model made the choice. */
  reason?: string
}

const DECISION_KIND: NodeKind = {
  ...LLM_KIND,
  params: {
    ...LLM_KIND.params,
    decisionKey: textParam,
    actions: z
      .record(z.string().min(1), z.string())
      .refine((actions) => Object.keys(actions).length > 0, 'needs at least one action')
      .optional()
      .describe('an object with a description for each action'),
    fallback: textParam,
  },
}

/**
 * Routes on a value in memory, or lets a model choose among described actions and writes its choice to
 * `outputKey` (default `decision`).
 *
 * @example
 * ```ts
 * import { ChatNode, DecisionNode } from '@packflow/llm'
 *
 * new DecisionNode({ prompt: '{{request}}', actions: { sales: 'Wants to buy', support: 'Has a problem' } })
 *   .on('sales', new ChatNode({ prompt: 'Sell a kettle to: {{request}}' }))
 *   .on('support', new ChatNode({ prompt: 'Help with: {{request}}' }))
 * ```
 */
export class DecisionNode<State extends object = SharedStore> extends LlmNode<
  State,
  ModelRequest | Decision,
  Decision
> {
  static readonly [KIND] = DECISION_KIND
  static readonly configSchema = configSchemaOf(DECISION_KIND)

  private readonly decisionKey: string | undefined
  private readonly fallback: string | undefined
  private readonly descriptions: Map<string, string>
  private readonly answerSchema: z.ZodType<Decision>

  constructor(options: DecisionNodeOptions) {
    super(options, { outputKey: 'decision' })
    assertOneWay(ownerOf(new.target, options), options)
    const { llm } = this
    const { decisionKey, fallback } = options
    this.decisionKey = decisionKey
    this.fallback = fallback
    this.descriptions = new Map(Object.entries(options.actions ?? {}))
    const actions = [...this.descriptions.keys()]
    // The reason comes first, so that the model has thought before it chooses.
    this.answerSchema = z.object({ reason: z.string().optional(), action: z.enum(actions) })
    if (decisionKey === undefined) {
      declare(this, { inputs: llm.inputs, ...llm.outputs({ [llm.outputKey]: z.enum(actions) }), actions })
      return
    }
    const schema = fallback === undefined ? anyPresentValue : z.unknown().optional()
    declare(this, {
      inputs: { ...Object.fromEntries(pathKeys(decisionKey).map((key) => [key, schema])), ...options.inputs },
      outputs: {},
      actions: options.actions && [...actions, ...(fallback === undefined ? [] : [fallback])],
    })
  }

  override prep(memory: Memory<State>): ModelRequest | Decision | PromiseLike<ModelRequest | Decision> {
    if (this.decisionKey !== undefined) return { action: this.readAction(this.decisionKey, memory) }
    const choices = Array.from(this.descriptions, ([action, description]) => `- ${action}: ${description}`)
    const instructions = `Choose the one action that fits best, and give a short reason.\n${choices.join('\n')}`
    const messages = withSystemText(this.buildMessages(memory), instructions)
    return { messages: this.llm.fit(this, withFormatInstructions(messages, { schema: this.answerSchema })) }
  }

  override exec(request: ModelRequest | Decision): Decision | Promise<Decision> {
    if ('action' in request) return request
    return callStructured(this, {
      ...this.llm.callOptions,
      messages: request.messages,
      schema: this.answerSchema,
    })
  }

  override post(memory: Memory<State>, _request: ModelRequest | Decision, { action }: Decision): PostResult {
    if (this.decisionKey === undefined) this.llm.write(memory, this.llm.outputKey, action)
    return action
  }

  private readAction(path: string, memory: Memory): string {
    const { descriptions, fallback } = this
    const value = readPath(path, this, memory, fallback !== undefined)
    const action = ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : ''
    const known = descriptions.size > 0 ? [...descriptions.keys()] : getEdgeActions(this)
    if (known.includes(action)) return action
    if (fallback !== undefined) return fallback
    // An enclosing flow may have an edge for this action. If none has, the engine warns.
    if (action !== '' && descriptions.size === 0) return action
    const hint = didYouMean(action, known) || ' Correct the value, or give the node a "fallback" action.'
    const message = `Node "${this.id}" routes on "${path}", but ${summarize(value)} is not one of its actions (${known.join(', ')}).${hint}`
    throw new PackflowError('UNKNOWN_DECISION', message)
  }
}

function assertOneWay(owner: string, { decisionKey, actions, fallback, prompt }: DecisionNodeOptions): void {
  const refuse = (problem: string): never => {
    throw new PackflowError('INVALID_OPTION', `${owner} ${problem}`)
  }
  if (decisionKey === undefined && !actions)
    refuse('needs a "decisionKey" to route on, or "actions" for a model to choose from.')
  if (decisionKey !== undefined && prompt !== undefined)
    refuse('has a "decisionKey", so it would never send its "prompt". Remove one.')
  if (decisionKey === undefined && fallback !== undefined)
    refuse(
      'takes a "fallback" only with a "decisionKey". For a model that fails to choose, add an error edge.',
    )
}
