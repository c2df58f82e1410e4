import type { LanguageModelV3CallOptions } from '@ai-sdk/provider'
import type { AnyRecord } from '@packflow/base'
import type { ToolDescription, WholeRequest } from '../model/model-request'
import type { Specification } from './specification'
import { toPrompt } from './to-prompt'

/** What `doStream` takes. The three specifications agree on all of it but files and a provider's own tools. */
export function toCallOptions(
  request: WholeRequest,
  specification: Specification,
  abortSignal: AbortSignal,
): LanguageModelV3CallOptions {
  const { toolChoice = 'auto', ...settings } = request.settings
  const tools = request.tools.map((tool) => describeTool(tool, specification))
  return {
    ...settings,
    prompt: toPrompt(request, specification),
    ...(tools.length > 0 && {
      tools,
      toolChoice: typeof toolChoice === 'string' ? { type: toolChoice } : toolChoice,
    }),
    abortSignal,
  } as LanguageModelV3CallOptions
}

function describeTool(
  { name, description, jsonSchema, sdk }: ToolDescription,
  specification: Specification,
): AnyRecord {
  if (sdk?.id !== undefined) return { type: specification.providerToolType, name, ...sdk }
  return { type: 'function', name, ...(description && { description }), inputSchema: jsonSchema, ...sdk }
}
