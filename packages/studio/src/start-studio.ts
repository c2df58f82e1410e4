import { fileURLToPath } from 'node:url'
import { KnownFlows } from './runs/known-flows'
import { createApp } from './server/create-app'
import { listen } from './server/listen'
import { EventRuns } from './sources/event-runs'
import type { RunSource } from './sources/run-source'
import { StoredRuns } from './sources/stored-runs'
import { followStreamer } from './sources/streamer-feed'
import { followTrace } from './sources/trace-feed'
import { checkStudioOptions, DEFAULT_HOST, type StudioOptions } from './studio-options'

export interface Studio {
  /** What to open in a browser. It ends in `#token=…` if there is a token. */
  url: string
  /** Stops serving. A run that the studio was driving is left for any runner to resume. */
  close(): Promise<void>
}

/**
 * Serves the studio until it is closed. It rejects if the source cannot be read or the port is taken.
 *
 * @example
 * ```ts
 * import { startStudio } from '@packflow/studio'
 * import { EventStreamer, Flow, Node } from 'packflow'
 *
 * const eventStreamer = new EventStreamer()
 * const { url } = await startStudio({ eventStreamer })
 * await new Flow(new Node({ id: 'greet' })).run({}, { eventStreamer })
 * console.log(`Open ${url}`)
 * ```
 */
export async function startStudio(options: StudioOptions): Promise<Studio> {
  checkStudioOptions(options)
  const { host = DEFAULT_HOST, port, token } = options
  const source = openSource(options)
  try {
    await source.list({ limit: 1 })
    // The same folder from src/ and from dist/.
    const appFolder = fileURLToPath(new URL('../dist/ui', import.meta.url))
    const server = await listen(createApp(source, { host, token, appFolder }), host, port)
    return {
      url: `${server.origin}/${token ? `#token=${encodeURIComponent(token)}` : ''}`,
      async close() {
        await server.close()
        await source.close()
      },
    }
  } catch (error) {
    await source.close()
    throw error
  }
}

function openSource(options: StudioOptions): RunSource {
  const { store, trace, eventStreamer, flows = [] } = options
  const known = new KnownFlows(flows)
  if (store) return new StoredRuns(store, known, options)
  return new EventRuns(eventStreamer ? followStreamer(eventStreamer) : followTrace(trace as string), known)
}
