import type { ChosenColumns } from '../files/columns/fields'
import { YOUTUBE_API_URL } from '../youtube/youtube-client'

/** How the flow works, the same for each of its runs. What a run is about goes in its memory instead. */
export interface ResearchSettings {
  /** The lowest score that makes an outlier. */
  threshold: number
  /** Whether to use the made-up sample, rather than fail, when a run can neither read a file nor search. */
  allowSample: boolean
  /** The file's encoding: a name such as `windows-1251`, or `auto`. */
  encoding: string
  /** The channel of a file's rows that name none. */
  channel?: string
  /** Columns that you name yourself, instead of having them recognised: `{ views: 'Plays' }`. */
  columns?: ChosenColumns
  /** The sheet to read, if the file is a workbook. */
  sheet?: string
  /** How many pages of search results to read, up to 10. A page has 50 results. */
  pages: number
  /** How many of a channel's newest videos make its baseline, up to 200. */
  uploads: number
  /** Requests under way at once. */
  concurrency: number
  /** The wait before a failed request's second attempt. It doubles for each later attempt. */
  retryWaitSeconds: number
  /** For the YouTube Data API v3. Empty when there is none. */
  apiKey: string
  baseUrl: string
  /** Whether to ask the environment's model, if there is one, why the outliers worked. */
  explain: boolean
}

export const DEFAULT_SETTINGS: ResearchSettings = {
  threshold: 2,
  allowSample: true,
  encoding: 'auto',
  pages: 2,
  uploads: 30,
  concurrency: 6,
  retryWaitSeconds: 0.5,
  apiKey: '',
  baseUrl: YOUTUBE_API_URL,
  explain: false,
}
