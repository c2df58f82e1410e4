import { didYouMean } from '@packflow/base'
import { type AnyNode, getRunContext, NonRetryableError, PackflowError } from '@packflow/core'
import type { Message, ToolCall } from '../messages/message'
import { toJson, toText } from '../messages/to-text'
import type { Caller } from '../model/caller'
import { validate } from '../schema/read-schema'
import { listProblems } from '../structured/invalid-answer-error'
import type { Tool } from './define-tool'

/** How a call ended. `output` is what the tool returned, as JSON holds it. */
export type ToolResult = { id: string; name: string } & (
  | { output: unknown; error?: undefined }
  | { error: string; output?: undefined }
)

/** The payload of a `tool_call` event. A call has one as each attempt starts, and one when it ends. */
export interface ToolCallPayload extends Pick<ToolCall, 'id' | 'name' | 'input'> {
  status: 'started' | 'completed' | 'failed' | 'denied'
  output?: unknown
  error?: string
}

/** A call, with what `screen` found wrong with it. */
export type ScreenedCall = ToolCall & { problem?: string }

/** The tools of one node, and the running of a call to one of them. */
export class Toolbox {
  private readonly byName = new Map<string, Tool>()

  constructor(
    owner: string,
    readonly tools: readonly Tool[],
  ) {
    for (const tool of tools) {
      if (this.byName.has(tool.name)) {
        const message = `${owner} has two tools named "${tool.name}". Rename one, or give mcpTools a prefix.`
        throw new PackflowError('INVALID_OPTION', message)
      }
      this.byName.set(tool.name, tool)
    }
  }

  /**
   * Nobody is asked about bad arguments, so a call with a `problem` must not run: a schema that looks at
   * the world may accept them later.
   */
  async screen(call: ToolCall): Promise<{ awaitsApproval: boolean; problem?: string }> {
    const tool = this.byName.get(call.name)
    if (!tool?.needsApproval) return { awaitsApproval: false }
    const checked = await validate(tool, call.input)
    if (checked.problems) return { awaitsApproval: false, problem: explainArguments(call, checked.problems) }
    return { awaitsApproval: tool.needsApproval === true || (await tool.needsApproval(checked.value)) }
  }

  /** One attempt. What it throws is worded for the model. */
  async run(node: Caller & AnyNode, call: ScreenedCall): Promise<ToolResult> {
    const { id, name, input, problem } = call
    report(node, call, { status: 'started' })
    if (problem !== undefined) throw invalidInput(problem)
    const tool = this.byName.get(name)
    if (!tool) {
      const names = [...this.byName.keys()]
      const message = `There is no tool "${name}".${didYouMean(name, names)} The tools are: ${names.join(', ') || 'none'}.`
      throw new NonRetryableError(message, { code: 'UNKNOWN_TOOL' })
    }
    const checked = await validate(tool, input)
    if (checked.problems) throw invalidInput(explainArguments(call, checked.problems))
    const { signal, idempotencyKey, params } = node
    const context = { signal, idempotencyKey, params, context: getRunContext(node) }
    const output = toOutput(name, await tool.execute(checked.value, context))
    report(node, call, { status: 'completed', output })
    return { id, name, output }
  }
}

/** Ends a call that did not succeed, with the words that the model will get. */
export function refuse(node: Caller, call: ToolCall, status: 'failed' | 'denied', error: string): ToolResult {
  report(node, call, { status, error })
  return { id: call.id, name: call.name, error }
}

export function toToolMessage({ id, name, output, error }: ToolResult): Message {
  const message = { role: 'tool', toolCallId: id, toolName: name } as const
  if (error !== undefined) return { ...message, content: `Error: ${error}`, isError: true }
  return { ...message, content: toText(output) }
}

function explainArguments({ name, input }: ToolCall, problems: string[]): string {
  const listed = listProblems(typeof input === 'string' ? [`Not a JSON object: ${input}`] : problems)
  return `The arguments for "${name}" are not valid:\n${listed}`
}

function invalidInput(message: string): Error {
  return new NonRetryableError(message, { code: 'INVALID_TOOL_INPUT' })
}

function report(
  node: Caller,
  { id, name, input }: ToolCall,
  outcome: Omit<ToolCallPayload, keyof ToolCall>,
): void {
  node.emit('tool_call', { id, name, input, ...outcome } satisfies ToolCallPayload)
}

function toOutput(name: string, returned: unknown): unknown {
  try {
    return JSON.parse(toJson(returned))
  } catch (cause) {
    const message = `The tool "${name}" ran, but its result cannot be written as JSON: ${(cause as Error).message}`
    throw new NonRetryableError(message, { code: 'INVALID_TOOL_OUTPUT', cause })
  }
}
