import { type AnyNode, type Memory, type SharedStore, warnFrom } from '@packflow/core'
import { z } from 'zod'
import { lastSpoken } from '../messages/message'
import { checkToolChoice } from '../model/check-call'
import type { ToolChoice } from '../model/model-request'
import { createLastStep, LlmLoop } from '../node/llm-loop'
import { LLM_KIND, type LlmNodeOptions, retryOptionsOf } from '../node/llm-settings'
import {
  configSchemaOf,
  countParam,
  KIND,
  type NodeKind,
  ownerOf,
  schemaParam,
  TOOL_PARAMS,
} from '../node/node-kind'
import { parsedBy, readSchema, type Schema } from '../schema/read-schema'
import type { Tools } from '../tools/sdk-tools'
import { Toolbox } from '../tools/toolbox'
import { agentState, publishTranscript, transcriptOf } from './agent-state'
import { ToolApproval, ToolCalls } from './call-steps'
import { ModelTurn } from './model-turn'
import { createParallelCalls } from './parallel-calls'

/** The retry options apply to each turn of the model. A tool is called once. */
export interface AgentNodeOptions extends LlmNodeOptions {
  tools?: Tools
  /** `required` and a named tool apply only to the first turn, so that the agent can then answer. Default `auto`. */
  toolChoice?: ToolChoice
  /** The answer is JSON that fits it, and `outputKey` gets the parsed value. Default: the answer is text. */
  schema?: Schema
  /** The most replies that the model may give in one visit, including its answer. Default 10. */
  maxTurns?: number
  /** The most tool calls that run at once. Default: no limit. */
  toolConcurrency?: number
  /**
   * The time limit of each tool call, except those of a `flowTool`. The model is told of a timeout as of any other
   * error. Default: none.
   */
  toolTimeoutMs?: number
}

const DEFAULT_MAX_TURNS = 10
/** Lists the steps that the first release did not have, so that a runner can resume a run that lacks them. */
const ADDED_STEPS = Symbol.for('packflow.addedSteps')

const AGENT_KIND: NodeKind = {
  ...LLM_KIND,
  params: {
    ...LLM_KIND.params,
    ...TOOL_PARAMS,
    schema: schemaParam.optional(),
    maxTurns: countParam,
    toolConcurrency: countParam,
    toolTimeoutMs: countParam,
  },
}

/**
 * Lets a model call tools until it has an answer, which goes to `outputKey` (default `response`). It is a
 * sub-flow, with a step for each turn and each call, and keeps its work in the local store.
 *
 * @example
 * ```ts
 * import { AgentNode, defineTool } from '@packflow/llm'
 * import { z } from 'zod'
 *
 * const stock = defineTool({ name: 'stock', description: 'Counts the kettles in stock', execute: () => 3 })
 * const agent = new AgentNode({ tools: [stock], prompt: '{{question}}', schema: z.object({ left: z.int() }) })
 * await agent.run({ question: 'How many kettles are left?' })
 * ```
 */
export class AgentNode<State extends object = SharedStore> extends LlmLoop<State> {
  static readonly [KIND] = AGENT_KIND
  static readonly [ADDED_STEPS] = ['calls']
  static readonly configSchema = configSchemaOf(AGENT_KIND)

  constructor(options: AgentNodeOptions = {}) {
    super(options, { outputKey: 'response' })
    const { llm } = this
    const { maxTurns = DEFAULT_MAX_TURNS, toolChoice, schema } = options
    const limits = { concurrency: options.toolConcurrency, timeoutMs: options.toolTimeoutMs }
    const owner = ownerOf(new.target, options)
    const toolbox = new Toolbox(owner, options.tools ?? [])
    toolbox.assertRunnable()
    checkToolChoice(owner, toolChoice, toolbox.tools)

    const model = new ModelTurn({ id: 'model', ...retryOptionsOf(options) }, llm, toolbox, {
      owner,
      maxTurns,
      toolChoice,
      schema,
    })
    const tools = new ToolCalls({ id: 'tools', ...limits }, llm, toolbox)
    const answer = schema ? parsedBy(readSchema(owner, schema)) : z.string()
    const finish = createLastStep(
      this,
      llm,
      llm.outputs({ [llm.outputKey]: answer }, llm.conversation),
      (memory, step) => {
        publishTranscript(llm, memory)
        return { [llm.outputKey]: schema ? agentState(memory).answer : textAnswer(memory, step) }
      },
    )
    this.addNode(model).on('tools', tools).on('answer', finish)
    tools.next(model)
    if (toolbox.tools.some(({ needsApproval }) => needsApproval)) {
      const approve = model.next(new ToolApproval({ id: 'approve' }), 'approve')
      approve.on('approve', approve).on('tools', tools)
    }
    if (toolbox.tools.length > 0) model.next(createParallelCalls(llm, toolbox, limits), 'calls').next(model)
  }
}

function textAnswer(memory: Memory, step: AnyNode): string {
  const text = lastSpoken(transcriptOf(memory))
  if (text === '')
    warnFrom(step, 'EMPTY_ANSWER', 'has an empty answer: the model said nothing after its tools had run.')
  return text
}
