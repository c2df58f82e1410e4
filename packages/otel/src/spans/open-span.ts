import {
  type Attributes,
  type Context,
  type Span,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api'
import type { BackpackEvent } from '@packflow/telemetry'
import { describePrompt } from '../gen-ai/describe-prompt'
import { isModelCall, recordModelCall } from '../gen-ai/record-model-call'
import { type ToolCall, ToolSpan, toolAttributes } from '../gen-ai/tool-span'

/** Identifies a span's step. After a resume, an enclosing flow is known at first only by its node id. */
export type Source = Pick<BackpackEvent, 'runId' | 'nodeId' | 'stepId' | 'parentStepId' | 'timestamp'> &
  Partial<Pick<BackpackEvent, 'sourceNode' | 'namespace'>>

/** The span of a run, sub-flow or step, with what must be remembered until it ends. */
export class OpenSpan {
  readonly span: Span
  readonly context: Context
  readonly children = new Set<OpenSpan>()
  /** The tool calls under way, including those that its finished steps began. */
  readonly tools = new Set<ToolSpan>()
  parent: OpenSpan | undefined
  /** The latest error, which is the one that fails the visit. */
  failure: { time: number; type: string } | undefined
  private retries = 0
  /** The earliest time at which its next model call can have begun. */
  private idleSince: number
  /** A prompt that no model call has yet taken. */
  private prompt: string | undefined

  constructor(
    private readonly tracer: Tracer,
    public origin: Source,
    kind: 'run' | 'step',
    parentContext: Context,
    startTime = origin.timestamp,
  ) {
    const attributes = { 'packflow.kind': kind, ...attributesOf(origin) }
    this.span = tracer.startSpan(origin.nodeId, { attributes, startTime }, parentContext)
    this.context = trace.setSpan(parentContext, this.span)
    this.idleSince = startTime
  }

  /** Updates the span with what is now known about its step. */
  identify(origin: Source): void {
    this.origin = origin
    this.span.setAttributes(attributesOf(origin))
  }

  /** Takes names, counts and error messages from an event. It takes values only if `recordPrompts` is set. */
  record(event: BackpackEvent, recordPrompts: boolean): void {
    const { span } = this
    const { type, payload, timestamp } = event
    switch (type) {
      case 'prep_complete':
        this.idleSince = timestamp
        if (recordPrompts) this.prompt = describePrompt(payload.prepResult)
        break
      case 'exec_complete':
        span.setAttribute('packflow.attempts', payload.attempts)
        break
      case 'node_end':
        span.setAttributes({
          'packflow.actions': [...payload.actions],
          'packflow.reads': [...payload.backpackReads],
          'packflow.writes': [...payload.backpackWrites],
        })
        break
      case 'error':
        this.recordError(event)
        break
      case 'retry':
        this.recordRetry(event)
        break
      case 'batch_progress':
        span.setAttribute('packflow.batch.completed', payload.completed)
        break
      case 'question_asked':
        span.addEvent('packflow.question', { 'packflow.question.id': payload.id }, timestamp)
        break
      case 'warning':
        span.addEvent(
          'packflow.warning',
          { 'packflow.warning.code': payload.code, 'packflow.warning.message': payload.message },
          timestamp,
        )
        break
      case 'tool_call':
        this.recordToolCall(Object(payload), timestamp, recordPrompts)
        this.idleSince = timestamp
        break
      case 'custom':
        if (!isModelCall(payload)) break
        recordModelCall(this.tracer, this.context, payload, {
          startTime: Math.min(this.idleSince, timestamp),
          endTime: timestamp,
          prompt: this.prompt,
        })
        this.prompt = undefined
        this.idleSince = timestamp
    }
  }

  fail(message: string | undefined, type: string, time: number): void {
    this.failure = { time, type }
    this.span.setStatus({ code: SpanStatusCode.ERROR, message })
    this.span.setAttribute('error.type', type)
  }

  end(status: string, time: number): void {
    for (const tool of this.tools) {
      // A tool that is a flow begins in one step and ends in another.
      if (status === 'completed' && this.parent) this.parent.tools.add(tool)
      else tool.end(status === 'paused' || status === 'aborted' ? status : 'interrupted', time)
    }
    if (this.prompt) this.span.setAttribute('gen_ai.input.messages', this.prompt)
    this.span.setAttribute('packflow.status', status)
    this.span.end(time)
  }

  private recordToolCall(call: ToolCall, time: number, recordPrompts: boolean): void {
    const start = (startTime: number): ToolSpan =>
      new ToolSpan(this.tracer, this.context, call, startTime, recordPrompts)
    if (call.status === 'denied') this.span.addEvent('packflow.tool.denied', toolAttributes(call), time)
    // A second start of a call is its next attempt.
    else if (call.status === 'started') this.tools.add(this.findTool(call) ?? start(time))
    else if (call.status === 'completed' || call.status === 'failed')
      (this.takeTool(call) ?? start(time)).finish(call, time)
  }

  private findTool(call: ToolCall): ToolSpan | undefined {
    for (const tool of this.tools) if (tool.isOf(call)) return tool
    return undefined
  }

  private takeTool(call: ToolCall): ToolSpan | undefined {
    const tool = this.findTool(call)
    if (!tool) return this.parent?.takeTool(call)
    this.tools.delete(tool)
    return tool
  }

  private recordError({ payload, timestamp }: BackpackEvent<'error'>): void {
    const { error: message, code, stack, phase, originNodeId } = payload
    const name = /^(\w+)(:|$)/m.exec(stack?.split('\n', 1)[0] ?? '')?.[1] ?? 'Error'
    this.span.recordException({ name, message, stack }, timestamp)
    this.span.setAttributes({ 'packflow.error.phase': phase, 'packflow.error.node.id': originNodeId })
    this.fail(message, code ?? name, timestamp)
  }

  private recordRetry({ payload, timestamp }: BackpackEvent<'retry'>): void {
    const attributes = {
      'packflow.retry.attempt': payload.attempt,
      'packflow.retry.wait_ms': payload.waitMs,
      'exception.message': payload.error,
      ...(payload.item !== undefined && { 'packflow.retry.item': payload.item }),
    }
    this.span.addEvent('packflow.retry', attributes, timestamp)
    this.span.setAttribute('packflow.retries', ++this.retries)
    this.idleSince = timestamp + payload.waitMs
  }
}

function attributesOf({ runId, nodeId, sourceNode, namespace, stepId }: Source): Attributes {
  return {
    'packflow.run.id': runId,
    'packflow.node.id': nodeId,
    ...(sourceNode !== undefined && { 'packflow.node.type': sourceNode }),
    ...(namespace !== undefined && { 'packflow.node.namespace': namespace }),
    ...(stepId !== undefined && { 'packflow.step.id': stepId }),
  }
}
