import { type Memory, Node, type SharedStore } from '@packflow/core'
import type { Message } from '../messages/message'
import { COMPARABLE_INPUT, comparableRequest } from '../sendable/comparable-request'
import { type Defaults, type LlmNodeOptions, LlmSettings, retryOptionsOf } from './llm-settings'
import { type NodeConfig, nodeFromConfig, nodeToConfig, rememberOptions } from './node-config'
import { COMMON_OPTIONS, checkNodeOptions, type NodeClass, pick } from './node-kind'

/** What the nodes that make one call per visit share. */
export abstract class LlmNode<
  State extends object = SharedStore,
  Prep = unknown,
  Exec = unknown,
> extends Node<State, Prep, Exec> {
  static readonly fromConfig = nodeFromConfig

  protected readonly llm: LlmSettings

  constructor(options: LlmNodeOptions, defaults: Defaults) {
    checkNodeOptions(new.target as unknown as NodeClass, options)
    super({ ...pick(options, COMMON_OPTIONS), ...retryOptionsOf(options) })
    this.llm = new LlmSettings(this, options, defaults)
    rememberOptions(this.llm, options)
  }

  toConfig(): NodeConfig {
    return nodeToConfig(this, this.llm)
  }

  /** The system prompt, then the prompt or the conversation. Override it to write the messages in code. */
  protected buildMessages(memory: Memory<State>): Message[] {
    return this.llm.buildMessages(this, memory)
  }

  [COMPARABLE_INPUT](request: unknown): unknown {
    return comparableRequest(request)
  }
}
