import { consoleSink, EventStreamer } from '@packflow/telemetry'
import { printNote } from './print'

/** A streamer that shows a run on standard error: each step and retry or, with `trace`, every event. */
export function watchRun({ trace }: { trace?: boolean | undefined }): EventStreamer {
  const streamer = new EventStreamer({ bufferSize: 0 })
  if (trace) {
    streamer.subscribe('*', consoleSink({ write: printNote }))
    return streamer
  }
  streamer.on('node_end', ({ nodeId, payload: { actions, aborted, durationMs } }) => {
    const route = actions.filter((action) => action !== 'default').join(', ')
    if (!aborted) printNote(`${nodeId}${route && ` → ${route}`} (${Math.round(durationMs)} ms)`)
  })
  streamer.on('retry', ({ nodeId, payload: { attempt, error, advice = '' } }) => {
    // The advice is for when the attempts have run out.
    printNote(`${nodeId}: attempt ${attempt} failed, trying again. ${error.replace(advice, '').trimEnd()}`)
  })
  return streamer
}

/** The same for many runs at once: a line as each is taken and left. */
export function watchWorker(options: { trace?: boolean | undefined }): EventStreamer {
  if (options.trace) return watchRun(options)
  const streamer = new EventStreamer({ bufferSize: 0 })
  streamer.on('run_start', ({ runId }) => printNote(`${runId} running`))
  streamer.on('run_end', ({ runId, payload: { status, durationMs, error } }) => {
    printNote(`${runId} ${status} (${Math.round(durationMs)} ms)${error ? `: ${error}` : ''}`)
  })
  return streamer
}
