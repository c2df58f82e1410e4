import { type AnyRecord, didYouMean } from '@packflow/base'
import { type AnyNode, getRunContext, makeCall, NonRetryableError, warnFrom } from '@packflow/core'
import { mayHoldRoundedNumber } from '../messages/find-rounded-numbers'
import { readToolOutput } from '../messages/from-model-messages'
import type { Message, ToolCall } from '../messages/message'
import type { Caller } from '../model/caller'
import { validate } from '../schema/read-schema'
import { listProblems } from '../structured/invalid-answer-error'
import type { Tool } from './define-tool'
import { settle, toOutput } from './tool-output'
import { report, type ToolResult } from './tool-result'
import type { ScreenedCall, Toolbox } from './toolbox'

/**
 * Finds out whether a call needs approval. If its arguments are bad, nobody is asked and it gets a `problem`.
 * Such a call must never run, even if a schema that reads outside state would accept the arguments by then.
 */
export async function screenCall(
  toolbox: Toolbox,
  node: AnyNode,
  call: ToolCall,
  messages: Message[],
): Promise<{ awaitsApproval: boolean; problem?: string }> {
  const tool = toolbox.get(call.name)
  if (!tool?.needsApproval && !tool?.createStep) return { awaitsApproval: false }
  const checked = await validate(tool, call.input)
  if (checked.problems) return { awaitsApproval: false, problem: explainArguments(call, checked.problems) }
  const { needsApproval } = tool
  if (typeof needsApproval !== 'function') return { awaitsApproval: needsApproval }
  const details = { toolCallId: call.id, messages, context: getRunContext(node) }
  return {
    awaitsApproval: await (tool.sdk ? needsApproval(checked.value, details) : needsApproval(checked.value)),
  }
}

/** Makes one attempt at a call. The errors that it throws are worded for the model. */
export async function runCall(
  toolbox: Toolbox,
  node: Caller & AnyNode,
  call: ScreenedCall,
): Promise<ToolResult> {
  const { id: toolCallId, name, input, problem, messages } = call
  report(node, call, { status: 'started' })
  if (problem !== undefined) throw invalidInput(problem)
  const tool = toolbox.get(name)
  if (!tool) {
    const names = toolbox.tools.map((each) => each.name)
    const message = `There is no tool "${name}".${didYouMean(name, names)} The tools are: ${names.join(', ') || 'none'}.`
    throw new NonRetryableError(message, { code: 'UNKNOWN_TOOL' })
  }
  const checked = await validate(tool, input)
  if (checked.problems) throw invalidInput(explainArguments(call, checked.problems))
  const { signal, idempotencyKey, params } = node
  const context = {
    signal,
    idempotencyKey,
    params,
    context: getRunContext(node),
    toolCallId,
    ...(messages && { messages }),
  }
  const perform = async (): Promise<ToolResult> => {
    const returned = await settle(tool.execute(checked.value, context)).catch((error) => {
      if (error?.code === 'NO_ANSWERER') warnOfLostQuestion(node, name)
      throw error
    })
    return toResult(call, returned, tool, checked.value)
  }
  const { reuse, description, jsonSchema } = tool
  const request = reuse && { version: reuse.version, description, jsonSchema, input, params }
  const result = request
    ? { ...(await makeCall(node, { kind: 'tool', name, request, perform })), id: toolCallId }
    : await perform()
  report(node, call, { status: 'completed', output: result.output })
  return result
}

export async function toResult(
  { id, name }: ToolCall,
  returned: unknown,
  tool?: Tool,
  input?: unknown,
): Promise<ToolResult> {
  const { output, attachments } = await toOutput(name, returned)
  const chosen = await tool?.toModelOutput?.({ toolCallId: id, input, output: returned })
  if (chosen) return { id, name, output, forModel: readToolOutput(chosen as AnyRecord) }
  if (attachments.length > 0) return { id, name, output, forModel: { attachments } }
  return tool?.sdk && typeof output !== 'string'
    ? { id, name, output, forModel: { outputType: 'json' } }
    : { id, name, output }
}

function warnOfLostQuestion(node: AnyNode, name: string): void {
  const problem = `called the tool "${name}", which ran a flow or an agent that asked a question. That is a run of its own, so nobody was asked, and the model got an error. Make the tool with flowTool(), whose questions pause this run.`
  warnFrom(node, 'QUESTION_INSIDE_TOOL', problem)
}

function explainArguments({ name, input }: ToolCall, problems: string[]): string {
  const listed = listProblems(typeof input === 'string' ? [explainText(input)] : problems)
  return `The arguments for "${name}" are not valid:\n${listed}`
}

/** Says why arguments were left as text. It does not quote a long number, whose digits may already be wrong. */
function explainText(input: string): string {
  try {
    if (mayHoldRoundedNumber(JSON.parse(input)))
      return 'A number has too many digits to be read exactly. Put it in quotes.'
  } catch {
    // It is not JSON at all.
  }
  return `Not a JSON object: ${input}`
}

function invalidInput(message: string): Error {
  return new NonRetryableError(message, { code: 'INVALID_TOOL_INPUT' })
}
