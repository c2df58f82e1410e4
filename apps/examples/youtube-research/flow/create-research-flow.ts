import { type Flow, ParallelFlow } from 'packflow'
import { z } from 'zod'
import type { Explanation } from '../explaining/explanation'
import type { ColumnReport } from '../files/columns/column-report'
import type { Findings } from '../scoring/findings'
import { type Metric, metricSchema } from '../videos/metric'
import type { Source } from '../videos/source'
import { chooseSource } from './nodes/choose-source'
import { ExplainOutliers } from './nodes/explain-outliers'
import { FetchVideos } from './nodes/fetch-videos'
import { FindChannels } from './nodes/find-channels'
import { ListUploads } from './nodes/list-uploads'
import { readVideos } from './nodes/read-videos'
import { scoreVideos } from './nodes/score-videos'
import { SearchVideos } from './nodes/search-videos'
import { DEFAULT_SETTINGS, type ResearchSettings } from './research-settings'

/** What a run is given, and what it leaves. */
export interface ResearchState {
  query?: string
  videosFile?: string
  metric?: Metric
  source?: Source
  columns?: ColumnReport
  notes?: string[]
  findings?: Findings
  explanation?: Explanation
}

/** Finds the videos that far outperform their own channel. One flow serves any number of runs at once. */
export function createResearchFlow(overrides: Partial<ResearchSettings> = {}): Flow<ResearchState> {
  const settings = { ...DEFAULT_SETTINGS, ...overrides }
  const { apiKey, baseUrl, allowSample, pages, uploads, concurrency, threshold } = settings
  const { encoding, channel, columns, sheet } = settings
  const file = { encoding, ...(channel && { channel }), ...(columns && { columns }), ...(sheet && { sheet }) }
  const api = { apiKey, baseUrl }
  const retries = { maxRetries: 5, wait: settings.retryWaitSeconds, backoff: 2, timeoutMs: 20_000 }

  const choose = chooseSource({ id: 'choose-source', params: { apiKey, allowSample } })
  const read = readVideos({ id: 'read-videos', params: file })
  const search = new SearchVideos({ id: 'search', params: { ...api, pages }, ...retries })
  const findChannels = new FindChannels({ id: 'find-channels', params: api, ...retries })
  const listUploads = new ListUploads({ id: 'list-uploads', params: { ...api, uploads }, ...retries })
  const fetchVideos = new FetchVideos({ id: 'fetch-videos', params: api, concurrency, ...retries })
  const score = scoreVideos({ id: 'score', params: { threshold } })
  const explain = new ExplainOutliers({
    id: 'explain',
    params: { enabled: settings.explain },
    ...retries,
    maxRetries: 3,
    timeoutMs: 120_000,
  })

  choose.on('search', search).on('read', read)
  search.on('more', search).on('done', findChannels)
  findChannels.on('channel', listUploads).join(fetchVideos).next(score)
  read.next(score).next(explain)

  return new ParallelFlow<ResearchState>(choose, {
    id: 'youtube-research',
    concurrency,
    enforceContracts: true,
    inputs: {
      query: z.string().optional(),
      videosFile: z.string().optional(),
      metric: metricSchema.optional(),
    },
  })
}
