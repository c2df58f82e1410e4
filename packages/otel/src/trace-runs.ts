import { type TracerProvider, trace } from '@opentelemetry/api'
import { checkOptions, isFlag } from '@packflow/base'
import type { EventStreamer } from '@packflow/telemetry'
import { isStreamer } from '@packflow/telemetry/internal'
import { EndedSteps } from './spans/ended-steps'
import { RunTrace } from './spans/run-trace'

export interface TraceOptions {
  /** Default: the one that is registered globally. */
  tracerProvider?: TracerProvider
  /** Records the `messages` of prep results, as redacted in events. Default false. */
  recordPrompts?: boolean
}

/**
 * Turns the streamer's events into spans from now on: one for each run, sub-flow, step and model call.
 * Returns a function that stops, and ends the spans that are still open.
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

  return () => {
    unsubscribe()
    for (const run of runs.values()) run.endAll('interrupted', Date.now())
    runs.clear()
  }
}
