import { consoleSink, EventStreamer } from 'packflow'
import { printNote } from '../../command-line/plain-text'
import { configuredModel } from '../explaining/configured-model'
import { createResearchFlow, type ResearchState } from '../flow/create-research-flow'
import type { Research } from '../report/research'
import type { Arguments } from './parse-arguments'
import { ProgressBar } from './progress-bar'
import type { Environment } from './read-environment'
import { trackProgress } from './track-progress'

/**
 * Runs the flow once, and shows its progress or its trace on standard error. If the run is aborted after the
 * ranking is finished, the ranking is kept.
 */
export async function runResearch(
  args: Arguments,
  environment: Environment,
  signal?: AbortSignal,
): Promise<Research> {
  const { query, videos, metric, trace, threshold, encoding, channel, column, sheet, pages, uploads } = args
  const { apiKey, baseUrl } = environment
  const explain = args.summary
  const file = { encoding, channel, columns: column, sheet }
  const flow = createResearchFlow({ ...file, threshold, pages, uploads, apiKey, baseUrl, explain })
  const model = explain && configuredModel()
  if (model) printNote(`The top outliers go to ${model} for a summary. To skip that, pass --no-summary.`)

  const eventStreamer = new EventStreamer()
  const bar = trace ? undefined : new ProgressBar(process.stderr)
  const { quota } = trackProgress(eventStreamer, (progress) => bar?.draw(progress))
  if (trace) eventStreamer.subscribe('*', consoleSink())

  // A file has no progress to show, and events carry snapshots of memory, which for a large one take seconds.
  const isFile = videos !== undefined
  const state: ResearchState = { query, metric, videosFile: videos }
  try {
    await flow.run(state, {
      signal,
      eventStreamer: isFile && !trace ? undefined : eventStreamer,
      history: false,
    })
  } catch (error) {
    if (!signal?.aborted || !state.findings) throw error
  } finally {
    bar?.clear()
  }

  // Every route goes through `score`, and the contracts on the way guarantee these keys.
  const { source, findings, notes } = state as Required<ResearchState>
  const { explanation, columns } = state
  return {
    source,
    query,
    findings,
    explanation,
    columns,
    notes,
    quota: source === 'youtube' ? quota : undefined,
  }
}
