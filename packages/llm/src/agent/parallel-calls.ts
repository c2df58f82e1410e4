import {
  type AnyNode,
  declareContracts,
  type Memory,
  Node,
  type NodeOptions,
  ParallelFlow,
} from '@packflow/core'
import { LOOP_STEP, workingKeysOf } from '../node/llm-loop'
import type { LlmSettings } from '../node/llm-settings'
import { refuse, report } from '../tools/tool-result'
import type { Toolbox } from '../tools/toolbox'
import { agentState, type BranchCall, CALL_KEY, callsOf, finishCall, finishTurn } from './agent-state'
import { ToolApproval, ToolCalls } from './call-steps'

const OWN_STEPS = ['split', 'approve', 'tools', 'result', 'collect']
/** A model can do nothing about these errors, so they fail the run and are not sent to it. */
const FAULTS_OF_THE_RUN = ['NO_ANSWERER', 'ACCESS_DENIED', 'BUDGET_EXCEEDED']

/**
 * The sub-flow that gives each call of a turn its own branch. It fans out twice: first to ask for approvals, and
 * then to run the calls. So a turn's questions are pending together, and each result is kept as soon as its call
 * ends.
 */
export function createParallelCalls(
  llm: LlmSettings,
  toolbox: Toolbox,
  { concurrency, timeoutMs }: { concurrency?: number; timeoutMs?: number },
): AnyNode {
  const split = new Split({ id: 'split' }, toolbox).on(
    'tools',
    new ToolCalls({ id: 'tools', timeoutMs }, llm, toolbox),
  )
  if (toolbox.tools.some(({ needsApproval }) => needsApproval))
    split.on('approve', new ToolApproval({ id: 'approve' }))
  const result = new FlowResult({ id: 'result' }, llm)
  for (const { name, createStep } of toolbox.tools) {
    const step = createStep?.(OWN_STEPS.includes(name) ? `${name}-tool` : name)
    if (step) split.on(`tool:${name}`, step.on('default', result).onError(result))
  }
  split.join(new Collect({ id: 'collect' }, llm)).on('approved', split)
  const flow = new ParallelFlow(split, { id: 'calls', concurrency })
  declareContracts(flow, { workingKeys: [...workingKeysOf(llm), CALL_KEY, 'branches', 'error'] })
  return flow
}

class Split extends Node {
  static override readonly inputs = LOOP_STEP.inputs
  static override readonly localOutputs = LOOP_STEP.localOutputs

  constructor(
    options: NodeOptions,
    private readonly toolbox: Toolbox,
  ) {
    super(options)
  }

  override post(memory: Memory): void {
    const calls = callsOf(memory).map((entry, position): BranchCall => ({ ...entry, position }))
    const unapproved = calls.filter(({ awaitsApproval }) => awaitsApproval)
    this.fanOut(
      'approve',
      unapproved.map((entry) => ({ [CALL_KEY]: entry })),
    )
    if (unapproved.length > 0) return
    for (const entry of calls.filter(({ denial }) => !denial)) {
      const { name } = entry.call
      const isFlow = entry.problem === undefined && this.toolbox.get(name)?.createStep
      this.trigger(isFlow ? `tool:${name}` : 'tools', { [CALL_KEY]: entry })
    }
  }
}

/** Takes the outcome of a flow that ran as a tool. As with any tool, the model is told of its error. */
class FlowResult extends Node {
  static override readonly inputs = LOOP_STEP.inputs
  static override readonly localOutputs = LOOP_STEP.localOutputs

  constructor(
    options: NodeOptions,
    private readonly llm: LlmSettings,
  ) {
    super(options)
  }

  override post(memory: Memory): void {
    const { call, result }: BranchCall = memory.local[CALL_KEY]
    if (result) {
      report(this, call, { status: 'completed', output: result.output })
      finishCall(this.llm, memory, result)
      return
    }
    const { error } = memory.local
    if (FAULTS_OF_THE_RUN.includes(error.code)) throw error
    finishCall(this.llm, memory, refuse(this, call, 'failed', error.message))
  }
}

class Collect extends Node {
  static override readonly inputs = LOOP_STEP.inputs
  static override readonly localOutputs = LOOP_STEP.localOutputs
  static override readonly actions = ['approved', 'default']

  constructor(
    options: NodeOptions,
    private readonly llm: LlmSettings,
  ) {
    super(options)
  }

  override post(memory: Memory): string | undefined {
    const { calls = [] } = agentState(memory)
    for (const branch of memory.local.branches) {
      const { position, ...entry }: BranchCall = branch[CALL_KEY]
      calls[position] = entry
    }
    delete memory.local.branches
    if (calls.some(({ denial, result }) => !denial && !result)) return 'approved'
    finishTurn(this.llm, memory)
    return undefined
  }
}
