import { context, type TracerProvider, trace } from '@opentelemetry/api'
import { checkOptions, isFlag } from '@packflow/base'
import type { EventStreamer } from '@packflow/telemetry'
import { isStreamer, wrapExecs } from '@packflow/telemetry/internal'
import { EndedSteps } from './spans/ended-steps'
import { RunTrace } from './spans/run-trace'

export interface TraceOptions {
  /** Default: the one that is registered globally. */
  tracerProvider?: TracerProvider
  /** Records the `messages` of prep results, and the arguments and results of tools, as redacted in events. Default false. */
  recordPrompts?: boolean
}

/**
 * Turns the streamer's events into spans from now on: one for each run, sub-flow, step, model call and
 * tool call. A step's span is the active one in its `exec`.
 * Returns a function that stops, and ends the spans that are still open.
 *
 * @example
 * ```ts
 * import { traceRuns } from '@packflow/otel'
 * import { EventStreamer, Flow, Node } from 'packflow'
 *
 * const eventStreamer = new EventStreamer()
 * traceRuns(eventStreamer)
 * await new Flow(new Node({ id: 'greet' })).run({}, { eventStreamer })
 * ```
 */
export function traceRuns(streamer: EventStreamer, options: TraceOptions = {}): () => void {
  checkOptions('traceRuns(streamer)', { streamer: streamer ?? null }, { streamer: isStreamer })
  checkOptions('traceRuns', options, {
    tracerProvider: [(provider) => 'getTracer' in Object(provider), 'a TracerProvider'],
    recordPrompts: isFlag,
  })
  const { tracerProvider = trace.getTracerProvider(), recordPrompts = false } = options
  const tracing = {
    tracer: tracerProvider.getTracer('@packflow/otel'),
    recordPrompts,
    ended: new EndedSteps(),
  }
  const runs = new Map<string, RunTrace>()

  const unsubscribe = streamer.subscribe('*', (event) => {
    const run = runs.get(event.runId) ?? new RunTrace(tracing)
    run.record(event)
    if (run.isOpen) runs.set(event.runId, run)
    else runs.delete(event.runId)
  })

  const unwrap = wrapExecs(streamer, (step, exec) => {
    const run = runs.get(step.runId)
    return run ? context.with(run.contextOf({ ...step, timestamp: Date.now() }), exec) : exec()
  })

  return () => {
    unsubscribe()
    unwrap()
    for (const run of runs.values()) run.endAll('interrupted', Date.now())
    runs.clear()
  }
}
