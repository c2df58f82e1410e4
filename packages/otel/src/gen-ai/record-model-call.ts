import { type Attributes, type Context, SpanKind, SpanStatusCode, type Tracer } from '@opentelemetry/api'

/** Any node may emit one, so no field can be relied on. */
interface ModelCall {
  kind: 'model_call'
  provider?: unknown
  model?: unknown
  usage?: Record<string, unknown>
  finishReason?: unknown
  attempt?: unknown
}

/** The providers that have another name in the GenAI conventions. Longer prefixes come first. */
const PROVIDER_NAMES = [
  ['google.vertex', 'gcp.vertex_ai'],
  ['google', 'gcp.gemini'],
  ['amazon-bedrock', 'aws.bedrock'],
  ['azure', 'azure.ai.openai'],
  ['mistral', 'mistral_ai'],
  ['xai', 'x_ai'],
] as const

const FINISH_REASONS = new Map([
  ['tool-calls', 'tool_call'],
  ['content-filter', 'content_filter'],
])

export function isModelCall(payload: object): payload is ModelCall {
  return (payload as Partial<ModelCall> | undefined)?.kind === 'model_call'
}

/** One client span, as the GenAI conventions ask. Tokens are counted here alone, so that sums over a trace are right. */
export function recordModelCall(
  tracer: Tracer,
  parent: Context,
  { provider, model, usage, finishReason, attempt }: ModelCall,
  { startTime, endTime, prompt }: { startTime: number; endTime: number; prompt: string | undefined },
): void {
  const attributes: Attributes = { 'gen_ai.operation.name': 'chat' }
  if (typeof provider === 'string') attributes['gen_ai.provider.name'] = providerName(provider)
  if (typeof model === 'string') attributes['gen_ai.request.model'] = model
  if (typeof finishReason === 'string')
    attributes['gen_ai.response.finish_reasons'] = [FINISH_REASONS.get(finishReason) ?? finishReason]
  if (prompt) attributes['gen_ai.input.messages'] = prompt
  const counts = {
    'gen_ai.usage.input_tokens': usage?.inputTokens,
    'gen_ai.usage.output_tokens': usage?.outputTokens,
    'gen_ai.usage.cache_read.input_tokens': usage?.cacheReadTokens,
    'gen_ai.usage.cache_write.input_tokens': usage?.cacheWriteTokens,
    // The conventions' earlier name for the same count, which their JavaScript package still has.
    'gen_ai.usage.cache_creation.input_tokens': usage?.cacheWriteTokens,
    'gen_ai.usage.reasoning.output_tokens': usage?.reasoningTokens,
    'packflow.attempt': attempt,
  }
  for (const [name, count] of Object.entries(counts))
    if (Number.isFinite(count)) attributes[name] = count as number

  const name = typeof model === 'string' ? `chat ${model}` : 'chat'
  const span = tracer.startSpan(name, { kind: SpanKind.CLIENT, attributes, startTime }, parent)
  if (finishReason === 'error')
    span.setStatus({ code: SpanStatusCode.ERROR }).setAttribute('error.type', '_OTHER')
  span.end(endTime)
}

/** The AI SDK appends the API to the provider, as in `anthropic.messages`. */
function providerName(provider: string): string {
  const known = PROVIDER_NAMES.find(([prefix]) => `${provider}.`.startsWith(`${prefix}.`))
  return known?.[1] ?? provider.replace(/\.(chat|messages|responses|completion)$/, '')
}
