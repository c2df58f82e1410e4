import {
  type AnyNode,
  declareContracts,
  Flow,
  type Memory,
  Node,
  type NodeContracts,
  type NodeOptions,
  type SharedStore,
} from '@packflow/core'
import { z } from 'zod'
import type { Message } from '../messages/message'
import {
  type Defaults,
  endsInPrefill,
  type LlmNodeOptions,
  LlmSettings,
  type ModelRequest,
} from './llm-settings'
import { type NodeConfig, nodeFromConfig, nodeToConfig, rememberOptions } from './node-config'
import type { PostResult } from './node-kind'
import { COMMON_OPTIONS, checkNodeOptions, declare, type NodeClass, pick } from './node-kind'

/** The local key of a loop's working state. */
const STATE_KEY = 'llmLoop'
/**
 * The first release kept a loop's result under this global key until the loop's `post` took it. Its stored runs
 * may still have it.
 */
const HANDOFF_KEY = 'llmLoopResults'

const anything = z.unknown().optional()

/** The prep result of a loop, and where its working state starts. */
export interface LoopStart extends ModelRequest {
  /**
   * Set if the result goes to the local store of the branch around the loop. Only the loop's `post` can write
   * there.
   */
  handoff?: string
  /** Set when the last of `messages` is the start of the reply. */
  hasPrefill?: boolean
}

interface LoopResult {
  values: SharedStore
  /** Messages to add to the conversation. Only a run that the first release stored has any. */
  messages?: Message[]
}

/** Makes the values that a loop writes from its working state. */
type Conclude = (memory: Memory, step: AnyNode) => SharedStore

/** The contracts of a step that works on the loop's state alone. */
export const LOOP_STEP = { inputs: {}, localOutputs: {} }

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
    // A loop has a limit of its own, such as `maxTurns`, which gives a clearer error than `maxVisits`.
    super({ ...pick(options, COMMON_OPTIONS), maxVisits: Infinity })
    this.llm = new LlmSettings(this, options, defaults)
    rememberOptions(this.llm, options)
  }

  toConfig(): NodeConfig {
    return nodeToConfig(this, this.llm, ['retryIf', 'limiter'])
  }

  /** The system prompt, then the prompt or the conversation. Override it to write the messages in code. */
  protected buildMessages(memory: Memory<State>): Message[] {
    return this.llm.buildMessages(this, memory)
  }

  override prep(memory: Memory<State>): LoopStart {
    const { local } = memory as Memory

    const messages = this.buildMessages(memory)
    const start = {
      messages,
      ...(endsInPrefill(messages) && { hasPrefill: true }),
      ...(this.llm.isLocal && { handoff: this.idempotencyKey }),
    }
    local[STATE_KEY] = { ...start }
    return start
  }

  /** Writes the result to memory. If you override it, call `super.post` first. */
  override post(memory: Memory<State>, { handoff }: LoopStart): PostResult {
    const store: Memory = memory
    const { result } = loopState<{ result: LoopResult }>(store)
    delete store.local[STATE_KEY]
    if (handoff !== undefined) deliver(this.llm, store, result ?? takeStoredResult(store, handoff))
    return undefined
  }
}

function takeStoredResult(store: Memory, handoff: string): LoopResult {
  const { [handoff]: result, ...others } = store[HANDOFF_KEY]
  if (Object.keys(others).length > 0) store[HANDOFF_KEY] = others
  else delete store[HANDOFF_KEY]
  return result
}

/**
 * The conversation is a working key too. So if it is in the local store, it keeps what the loop added even when
 * the loop fails.
 */
export function workingKeysOf({ isConversation, messagesKey }: LlmSettings): string[] {
  return isConversation ? [STATE_KEY, messagesKey] : [STATE_KEY]
}

/** Declares a loop's contracts, and makes its last step. That step writes the values that `conclude` returns. */
export function createLastStep(
  loop: AnyNode,
  llm: LlmSettings,
  promised: NodeContracts,
  conclude: Conclude,
): AnyNode {
  declare(loop, { ...promised, inputs: llm.inputs, workingKeys: workingKeysOf(llm) })
  const step = new Finish({ id: 'finish' }, llm, conclude)
  declareContracts(step, { ...LOOP_STEP, outputs: llm.isLocal ? {} : optional(promised.outputs ?? {}) })
  return step
}

class Finish extends Node {
  constructor(
    options: NodeOptions,
    private readonly llm: LlmSettings,
    private readonly conclude: Conclude,
  ) {
    super(options)
  }

  override post(memory: Memory): void {
    const state = loopState<{ result: LoopResult }>(memory)
    const result = { values: this.conclude(memory, this) }
    if (state.handoff === undefined) deliver(this.llm, memory, result)
    else state.result = result
  }
}

function deliver(llm: LlmSettings, memory: Memory, { values, messages }: LoopResult): void {
  if (messages) llm.append(memory, messages)
  for (const [key, value] of Object.entries(values)) llm.write(memory, key, value)
}

function optional(contract: object): Record<string, typeof anything> {
  return Object.fromEntries(Object.keys(contract).map((key) => [key, anything]))
}
