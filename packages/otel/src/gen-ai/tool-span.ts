import { type Attributes, type Context, type Span, SpanStatusCode, type Tracer } from '@opentelemetry/api'
import { isEqual } from '@packflow/base'
import { asText } from './describe-prompt'

/** The payload of a `tool_call` event. Any node may emit one, so no field can be relied on. */
export interface ToolCall {
  id?: unknown
  name?: unknown
  input?: unknown
  status?: unknown
  output?: unknown
  error?: unknown
}

export function toolAttributes({ id, name }: ToolCall): Attributes {
  return {
    ...(typeof name === 'string' && { 'gen_ai.tool.name': name }),
    ...(typeof id === 'string' && { 'gen_ai.tool.call.id': id }),
  }
}

/** The `execute_tool` span of the GenAI conventions. It covers all the attempts of one call. */
export class ToolSpan {
  private readonly span: Span

  constructor(
    tracer: Tracer,
    parent: Context,
    private readonly call: ToolCall,
    startTime: number,
    private readonly recordsValues: boolean,
  ) {
    const attributes = {
      'gen_ai.operation.name': 'execute_tool',
      'gen_ai.tool.type': 'function',
      ...toolAttributes(call),
    }
    const name = typeof call.name === 'string' ? `execute_tool ${call.name}` : 'execute_tool'
    this.span = tracer.startSpan(name, { attributes, startTime }, parent)
    this.recordValue('gen_ai.tool.call.arguments', call.input)
  }

  /** The input counts too, since some servers give several calls one id. */
  isOf({ id, name, input }: ToolCall): boolean {
    const { call } = this
    return call.id === id && call.name === name && (input === undefined || isEqual(call.input, input))
  }

  finish({ status, output, error }: ToolCall, time: number): void {
    if (status === 'failed') {
      const message = typeof error === 'string' ? error : undefined
      this.span.setStatus({ code: SpanStatusCode.ERROR, message }).setAttribute('error.type', '_OTHER')
    } else this.recordValue('gen_ai.tool.call.result', output)
    this.end(String(status), time)
  }

  end(status: string, time: number): void {
    this.span.setAttribute('packflow.status', status).end(time)
  }

  private recordValue(name: string, value: unknown): void {
    if (this.recordsValues && value !== undefined) this.span.setAttribute(name, asText(value))
  }
}
