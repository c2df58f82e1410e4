import { type AnyRecord, checkOptions, isText, PackflowError } from '@packflow/base'
import type { StandardSchema } from '@packflow/contracts'
import {
  type AnyNode,
  type DataContract,
  declareContracts,
  defineFlow,
  Flow,
  getContracts,
  getEdgeActions,
  type Memory,
  Node,
} from '@packflow/core'
import { z } from 'zod'
import { conversationSchema } from '../messages/message'
import { anyPresentValue } from '../node/llm-settings'
import { readSchema } from '../schema/read-schema'
import { defineTool, isApprovalRule, isToolName, type Tool, type ToolSpec } from '../tools/define-tool'
import { toResult } from '../tools/run-call'
import { report } from '../tools/tool-result'
import { type BranchCall, CALL_KEY } from './agent-state'

export type FlowToolOptions = Pick<ToolSpec<AnyRecord>, 'name' | 'description' | 'needsApproval'>

/** If the flow reads a conversation, the tool takes this argument as its first message. */
const REQUEST = 'request'
const anything = z.unknown().optional()

/**
 * A tool that runs a flow or an agent as part of the calling agent's run, so its steps are traced and stored,
 * and its questions pause that run. Its arguments are the flow's `inputs`, and its result is the flow's
 * `outputs`. Each call has a memory of its own.
 *
 * @example
 * ```ts
 * import { AgentNode, flowTool } from '@packflow/llm'
 *
 * const translator = new AgentNode({ prompt: 'Translate into French: {{text}}' })
 * const translate = flowTool(translator, { name: 'translate', description: 'Translates a text into French' })
 * const supervisor = new AgentNode({ tools: [translate] })
 * ```
 */
export function flowTool(flow: AnyNode, options: FlowToolOptions): Tool {
  checkOptions('flowTool', options, { name: isToolName, description: isText, needsApproval: isApprovalRule })
  const owner = `Tool "${options.name}"`
  const { inputs, outputs } = contractsOf(flow)
  if (getEdgeActions(flow).length > 0)
    throw new PackflowError(
      'INVALID_OPTION',
      `${owner} is made of a flow that has edges to other nodes, which each call would follow. Give it a flow of its own.`,
    )
  if (!outputs)
    throw new PackflowError(
      'INVALID_OPTION',
      `${owner} is made of a flow that declares no outputs, so it has no result. Write defineFlow({ start, inputs, outputs }).`,
    )
  const shape = Object.entries(inputs).map(([key, schema]) =>
    schema === conversationSchema
      ? [REQUEST, z.string().describe('What to do, with all that is needed to do it')]
      : [key, toArgument(owner, schema)],
  )
  const resultKeys = Object.keys(outputs).filter((key) => outputs[key] !== conversationSchema)
  const tool = defineTool({
    ...options,
    inputSchema: z.object(Object.fromEntries(shape)),
    execute() {
      throw new PackflowError('INVALID_OPTION', `${owner} is a flow, which only an AgentNode can run.`)
    },
  })
  return { ...tool, createStep: (id) => createStep(id, flow, inputs, resultKeys) }
}

/**
 * The inputs and outputs that a flow declares. If it declares no inputs, they are the keys that its nodes read
 * before any node writes them. If it declares no outputs, they are the keys that its nodes write.
 */
function contractsOf(node: AnyNode): { inputs: DataContract; outputs: DataContract | undefined } {
  const own = getContracts(node)
  const declared = (own.outputs ?? own.localOutputs) && { ...own.outputs, ...own.localOutputs }
  if (!(node instanceof Flow) || (own.inputs && declared))
    return { inputs: own.inputs ?? {}, outputs: declared }
  let read: DataContract = {}
  let written: DataContract | undefined
  for (const { inputs, outputs } of node.getAllNodes().map(contractsOf)) {
    read = { ...read, ...Object.fromEntries(Object.entries(inputs).filter(([key]) => !written?.[key])) }
    written = (written ?? outputs) && { ...written, ...outputs }
  }
  return { inputs: own.inputs ?? read, outputs: declared ?? written }
}

function toArgument(owner: string, schema: StandardSchema): unknown {
  // A template takes any value, but a model must be told a type.
  if (schema === anyPresentValue) return z.string()
  return '_zod' in schema ? schema : readSchema(owner, readSchema(owner, schema).jsonSchema).validator
}

/** A join collects the flow's result. That adds no edge to the flow, so one flow can serve any number of tools. */
function createStep(id: string, flow: AnyNode, inputs: DataContract, resultKeys: string[]): AnyNode {
  const call = { [CALL_KEY]: anything }
  const start = new ReadArguments(inputs)
  declareContracts(start, { inputs: call, outputs: inputs })
  start.next(flow)
  const end = start.join(new WriteResult(resultKeys))
  declareContracts(end, {
    inputs: { ...Object.fromEntries(resultKeys.map((key) => [key, anything])), ...call, branches: anything },
    localOutputs: call,
  })
  return defineFlow({ id, start, isolated: true, inputs: call, localOutputs: call })
}

class ReadArguments extends Node {
  /** Which keys hold a conversation. */
  private readonly keys: [key: string, isConversation: boolean][]

  constructor(inputs: DataContract) {
    super({ id: 'arguments' })
    this.keys = Object.entries(inputs).map(([key, schema]) => [key, schema === conversationSchema])
  }

  /** The arguments have been checked. They are written as the model gave them, since the flow parses its inputs. */
  override post(memory: Memory): void {
    const { call }: BranchCall = memory[CALL_KEY]
    report(this, call, { status: 'started' })
    const given = structuredClone(call.input) as AnyRecord
    for (const [key, isConversation] of this.keys) {
      if (isConversation) memory[key] = [{ role: 'user', content: given[REQUEST] }]
      else if (Object.hasOwn(given, key)) memory[key] = given[key]
    }
  }
}

class WriteResult extends Node {
  constructor(private readonly keys: string[]) {
    super({ id: 'output' })
  }

  override async post(memory: Memory): Promise<void> {
    const entry: BranchCall = memory[CALL_KEY]
    const [local] = memory.local.branches
    const values = this.keys.map((key) => [key, local?.[key] ?? memory[key]])
    const output = values.length === 1 ? values[0]?.[1] : Object.fromEntries(values)
    memory.local[CALL_KEY] = { ...entry, result: await toResult(entry.call, output) }
  }
}
