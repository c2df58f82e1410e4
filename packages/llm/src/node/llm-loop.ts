import { type AnyNode, Flow, type Memory, Node, type NodeOptions, type SharedStore } from '@packflow/core'
import { type Definition, definitionOf } from '@packflow/core/internal'
import { z } from 'zod'
import type { Message } from '../messages/message'
import { type Defaults, type LlmNodeOptions, LlmSettings, type ModelRequest } from './llm-settings'
import { type NodeConfig, nodeFromConfig, nodeToConfig, rememberOptions } from './node-config'
import type { PostResult } from './node-kind'
import { COMMON_OPTIONS, checkNodeOptions, declare, type NodeClass, pick } from './node-kind'

/** The local key of a loop's working state. */
const STATE_KEY = 'llmLoop'
/**
 * What happens to a sub-flow's local store stays inside it. So a result that belongs in the enclosing
 * branch's store waits under this global key, from the loop's last step until its `post`.
 */
const HANDOFF_KEY = 'llmLoopResults'

const anything = z.unknown().optional()

/** The prep result of a loop, and where its working state starts. */
export interface LoopStart extends ModelRequest {
  /** Set when the result must be handed out to the local store: its place under `HANDOFF_KEY`. */
  handoff?: string
}

interface LoopResult {
  values: SharedStore
  /** To add to the conversation. */
  messages: Message[]
}

/** The declarations of a step that works on the loop's state alone. */
export const LOOP_STEP = { inputs: { [STATE_KEY]: anything }, localOutputs: { [STATE_KEY]: anything } }

/** The working state of this branch's loop, to change in place. */
export function loopState<Fields>(memory: Memory): LoopStart & Partial<Fields> {
  return memory.local[STATE_KEY]
}

/** A node that calls a model again and again, as a sub-flow in which each call is a step. */
export abstract class LlmLoop<State extends object = SharedStore> extends Flow<State, LoopStart> {
  static readonly fromConfig = nodeFromConfig

  protected readonly llm: LlmSettings

  constructor(options: LlmNodeOptions, defaults: Defaults) {
    checkNodeOptions(new.target as unknown as NodeClass, options)
    // Each loop has a limit of its own, with a better ending than an error about visits.
    super({ ...pick(options, COMMON_OPTIONS), maxVisits: Infinity })
    this.llm = new LlmSettings(this, options, defaults)
    rememberOptions(this, options)
  }

  toConfig(): NodeConfig {
    return nodeToConfig(this)
  }

  /** The system prompt, then the prompt or the conversation. Override it to write the messages in code. */
  protected buildMessages(memory: Memory<State>): Message[] {
    return this.llm.buildMessages(this, memory)
  }

  override prep(memory: Memory<State>): LoopStart {
    const { isLocal, isConversation, messagesKey } = this.llm
    const { local } = memory as Memory
    const endsLocally = isLocal || (isConversation && messagesKey in local)
    const start = {
      messages: this.buildMessages(memory),
      ...(endsLocally && { handoff: this.idempotencyKey }),
    }
    local[STATE_KEY] = { ...start }
    return start
  }

  /** The result is in memory once this has run, so an override calls it first. */
  override post(memory: Memory<State>, { handoff }: LoopStart): PostResult {
    const store: Memory = memory
    delete store.local[STATE_KEY]
    if (handoff === undefined) return undefined
    const { [handoff]: result, ...others } = store[HANDOFF_KEY]
    if (Object.keys(others).length > 0) store[HANDOFF_KEY] = others
    else delete store[HANDOFF_KEY]
    deliver(this.llm, store, result)
    return undefined
  }
}

/** Declares a loop's contracts, and makes the step that ends it with what `conclude` makes of its state. */
export function createLastStep(
  loop: AnyNode,
  llm: LlmSettings,
  promised: Definition['declarations'],
  conclude: (memory: Memory) => LoopResult,
): AnyNode {
  // Each visit has its own entry under the handoff key. As a global output it would count as a parallel write.
  const scratch = { ...LOOP_STEP.localOutputs, [HANDOFF_KEY]: anything }
  declare(loop, { ...promised, inputs: llm.inputs, localOutputs: { ...promised.localOutputs, ...scratch } })
  const step = new Finish({ id: 'finish' }, llm, conclude)
  definitionOf(step).declarations = {
    ...LOOP_STEP,
    localOutputs: scratch,
    outputs: llm.isLocal ? {} : optional(promised.outputs ?? {}),
  }
  return step
}

class Finish extends Node {
  constructor(
    options: NodeOptions,
    private readonly llm: LlmSettings,
    private readonly conclude: (memory: Memory) => LoopResult,
  ) {
    super(options)
  }

  override post(memory: Memory): void {
    const { handoff } = loopState(memory)
    const result = this.conclude(memory)
    if (handoff === undefined) deliver(this.llm, memory, result)
    else memory[HANDOFF_KEY] = { ...memory[HANDOFF_KEY], [handoff]: result }
  }
}

function deliver(llm: LlmSettings, memory: Memory, { values, messages }: LoopResult): void {
  llm.append(memory, messages)
  for (const [key, value] of Object.entries(values)) llm.write(memory, key, value)
}

function optional(contract: object): Record<string, typeof anything> {
  return Object.fromEntries(Object.keys(contract).map((key) => [key, anything]))
}
