import type { BackpackEvent } from '@packflow/core'
import type { FailedAttempt, StepError, StepField, StepRow } from '../protocol'
import { StreamedText } from './streamed-text'

type StreamField = 'streamed' | 'reasoning'

/** One visit, as far as its events have told. */
export class Step {
  readonly nodeId: string
  readonly type: string
  readonly parentId: string | undefined
  /** Absent while it is open. */
  outcome: 'completed' | 'failed' | 'aborted' | undefined
  isAsking = false
  /** Whether an error edge took its failure. */
  isHandled = false
  end: number | undefined
  durationMs: number | undefined
  /** The numbers of its first and latest events. */
  firstSeq = 0
  lastSeq = 0
  error: StepError | undefined
  actions: readonly string[] = []
  attempts = 0
  progress: StepRow['progress']
  readonly failedAttempts: (FailedAttempt & { at: number })[] = []
  readonly values: Partial<Record<StepField, unknown>> = {}
  /** Each key that it read, with the number of the event. */
  readonly reads = new Map<string, number>()
  readonly models = new Set<string>()
  private readonly streams = new Map<StreamField, StreamedText>()

  constructor(
    readonly id: string,
    readonly index: number,
    readonly start: number,
    readonly via: StepRow['via'],
    event: BackpackEvent,
  ) {
    this.nodeId = event.nodeId
    this.type = event.sourceNode
    this.parentId = event.parentStepId
  }

  record(event: BackpackEvent, time: number, seq: number): void {
    const { type, payload } = event
    this.firstSeq ||= seq
    this.lastSeq = seq
    switch (type) {
      // The outermost flow starts and ends with its run.
      case 'run_start':
        this.restart(time)
        break
      case 'run_end':
        if (!this.outcome && (payload.status === 'completed' || payload.status === 'failed'))
          this.finish(payload.status, time)
        break
      case 'node_start':
        this.restart(time)
        if (Object.keys(payload.params).length > 0) this.values.params = payload.params
        break
      case 'prep_complete':
        this.values.prep = payload.prepResult
        break
      case 'question_asked':
        this.isAsking = true
        break
      case 'exec_complete':
        this.isAsking = false
        this.values.exec = payload.execResult
        this.attempts = payload.attempts
        break
      case 'retry': {
        const { attempt, error: message, waitMs, item } = payload
        this.failedAttempts.push({ attempt, message, waitMs, item, at: time })
        break
      }
      case 'batch_progress':
        this.progress = payload
        break
      case 'backpack_unpack':
        if (!payload.accessGranted) this.note(event)
        else if (!this.reads.has(payload.key)) this.reads.set(payload.key, seq)
        break
      case 'node_end':
        if (this.outcome === 'failed') break
        this.actions = payload.actions
        this.finish(payload.aborted ? 'aborted' : 'completed', time)
        // Timestamps are whole milliseconds. The event's duration is more exact, but counts only from the
        // last resume.
        if (Math.abs(payload.durationMs - (time - this.start)) < 2) this.durationMs = payload.durationMs
        break
      case 'error':
        this.fail(event, time)
        break
      case 'edge_taken':
        if (this.outcome !== 'failed') break
        this.isHandled = true
        this.actions = [payload.action]
        break
      case 'stream_chunk':
        this.stream('streamed', event)
        break
      case 'reasoning_chunk':
        this.stream('reasoning', event)
        break
      case 'custom':
        if (payload.kind === 'model_call' && typeof payload.model === 'string') this.models.add(payload.model)
        this.note(event)
        break
      case 'tool_call':
      case 'warning':
        this.note(event)
        break
    }
  }

  /** A step that failed or was cut short starts again when its run is resumed. */
  private restart(time: number): void {
    if (this.error) {
      const attempt = (this.failedAttempts.at(-1)?.attempt ?? 0) + 1
      this.failedAttempts.push({ attempt, message: this.error.message, at: time })
    }
    this.outcome = this.end = this.durationMs = this.error = undefined
    this.isHandled = false
    for (const field of this.streams.keys()) delete this.values[field]
    this.streams.clear()
  }

  private finish(outcome: Step['outcome'], time: number): void {
    this.outcome = outcome
    this.end = time
    this.durationMs = time - this.start
  }

  private fail(event: BackpackEvent<'error'>, time: number): void {
    const { phase, error: message, code, stack, originNodeId } = event.payload
    // A second item of a batch, or an abandoned exec, can fail after the step has ended.
    if (this.outcome) {
      this.note({ type: 'error', payload: { phase, error: message } })
      return
    }
    this.error = { phase, message, code, stack, originNodeId }
    this.finish('failed', time)
  }

  private stream(field: StreamField, event: BackpackEvent<'stream_chunk' | 'reasoning_chunk'>): void {
    const { chunk, attempt, item } = event.payload
    if (typeof chunk !== 'string') {
      this.note(event)
      return
    }
    const stream = this.streams.get(field) ?? new StreamedText()
    if (!this.streams.has(field)) {
      this.streams.set(field, stream)
      // Put together when it is shown, rather than at each chunk.
      Object.defineProperty(this.values, field, {
        get: () => stream.text,
        enumerable: true,
        configurable: true,
      })
    }
    const dropped = stream.add(chunk, attempt, item)
    const type = field === 'streamed' ? 'dropped_stream' : 'dropped_reasoning'
    if (dropped?.text) this.note({ type, payload: { ...(item !== undefined && { item }), ...dropped } })
  }

  private note({ type, payload }: { type: string; payload: object }): void {
    this.values.notes ??= []
    ;(this.values.notes as object[]).push({ event: type, ...payload })
  }
}
