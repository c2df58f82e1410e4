import { PackflowError } from '@packflow/core'
import type { Message, ToolCall } from '../messages/message'
import type { Tool } from './define-tool'
import { listTools, type Tools } from './sdk-tools'

/** A call, with any problem that `screenCall` found. For an AI SDK tool, it also has the messages that led to it. */
export type ScreenedCall = ToolCall & { problem?: string; messages?: Message[] }

/** The tools of one node, by name. */
export class Toolbox {
  readonly tools: readonly Tool[]
  private readonly byName = new Map<string, Tool>()

  constructor(
    private readonly owner: string,
    tools: Tools,
  ) {
    this.tools = listTools(tools)
    for (const tool of this.tools) {
      if (this.byName.has(tool.name)) {
        const message = `${owner} has two tools named "${tool.name}". Rename one, or give mcpTools a prefix.`
        throw new PackflowError('INVALID_OPTION', message)
      }
      this.byName.set(tool.name, tool)
    }
  }

  get(name: string): Tool | undefined {
    return this.byName.get(name)
  }

  /** For a node that runs its tools, rather than only offering them. */
  assertRunnable(): void {
    const tool = this.tools.find(({ isDeclarationOnly }) => isDeclarationOnly)
    if (!tool) return
    const message = `${this.owner} cannot run "${tool.name}", which has no execute. Give it one, or offer it with a ChatNode and answer its calls yourself.`
    throw new PackflowError('INVALID_OPTION', message)
  }

  /** Adds the conversation for a tool that reads it. Other calls stay small in traces and stores. */
  withMessages(call: ScreenedCall, findMessages: () => Message[]): ScreenedCall {
    return this.get(call.name)?.sdk ? { ...call, messages: findMessages() } : call
  }
}
