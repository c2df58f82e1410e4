import { NonRetryableError } from 'packflow'
import type { z } from 'zod'
import type { Video } from '../videos/video'
import { badKeyError, TransientApiError, toApiError } from './api-errors'
import { channelsReply, playlistItemsReply, searchReply, videosReply } from './replies'
import type { SearchHit } from './search-hit'

export const YOUTUBE_API_URL = 'https://www.googleapis.com/youtube/v3'

/** The most items on a page, and the most ids in a request. */
export const PAGE_SIZE = 50

type Resource = 'search' | 'channels' | 'playlistItems' | 'videos'

export interface YouTubeClientOptions {
  apiKey: string
  baseUrl: string
  signal?: AbortSignal
  /** Called before each request, because one that fails uses quota too. */
  onRequest?: (resource: Resource) => void
}

export interface SearchPage {
  hits: SearchHit[]
  nextPageToken?: string
}

export interface UploadPlaylist {
  channelId: string
  playlistId?: string
}

/**
 * The YouTube Data API v3. It has no retries or timeouts, because the engine does those for the nodes that
 * use it.
 */
export class YouTubeClient {
  constructor(private readonly options: YouTubeClientOptions) {}

  /** One page of results. It may repeat videos from earlier pages. */
  async search(query: string, pageToken?: string): Promise<SearchPage> {
    const parameters = { part: 'snippet', type: 'video', q: query, maxResults: PAGE_SIZE, pageToken }
    const { items, nextPageToken } = await this.get('search', parameters, searchReply)
    const hits = items.flatMap(({ id: { videoId }, snippet }) => (videoId ? { videoId, ...snippet } : []))
    return { hits, nextPageToken }
  }

  /** The playlist of uploads of each of up to 50 channels. One that no longer exists is left out. */
  async findUploadPlaylists(channelIds: string[]): Promise<UploadPlaylist[]> {
    const parameters = { part: 'contentDetails', id: channelIds.join(','), maxResults: PAGE_SIZE }
    const { items } = await this.get('channels', parameters, channelsReply)
    return items.map(({ id, contentDetails }) => ({
      channelId: id,
      playlistId: contentDetails?.relatedPlaylists.uploads,
    }))
  }

  /** The ids of a playlist's first `limit` videos, which for uploads are the newest. */
  async listPlaylist(playlistId: string, limit: number): Promise<string[]> {
    const ids = new Set<string>()
    let pageToken: string | undefined
    do {
      const known = ids.size
      const maxResults = Math.min(limit - known, PAGE_SIZE)
      const parameters = { part: 'contentDetails', playlistId, maxResults, pageToken }
      const page = await this.get('playlistItems', parameters, playlistItemsReply)
      for (const { videoId } of page.items) ids.add(videoId)
      // Following pages that bring nothing new could use up the quota.
      pageToken = ids.size > known ? page.nextPageToken : undefined
    } while (pageToken && ids.size < limit)
    return [...ids].slice(0, limit)
  }

  /** Up to 50 videos. Deleted and private ones are left out. */
  async getVideos(ids: string[]): Promise<Video[]> {
    const parameters = { part: 'snippet,statistics,contentDetails', id: ids.join(',') }
    return (await this.get('videos', parameters, videosReply)).items
  }

  private async get<Reply>(
    resource: Resource,
    parameters: Record<string, string | number | undefined>,
    schema: z.ZodType<Reply>,
  ): Promise<Reply> {
    // fetch refuses such a header with an error that quotes it.
    if (!/^[!-~]+$/.test(this.options.apiKey)) throw badKeyError()

    const url = new URL(`${this.options.baseUrl.replace(/\/$/, '')}/${resource}`)
    for (const [name, value] of Object.entries(parameters)) {
      if (value !== undefined) url.searchParams.set(name, String(value))
    }
    this.options.onRequest?.(resource)
    const { response, text } = await this.send(url)
    // Some of Google's refusals quote the key.
    if (!response.ok) throw toApiError(response, parseJson(text.replaceAll(this.options.apiKey, '***')))

    const body = parseJson(text)
    if (body === undefined)
      throw new TransientApiError(`The reply from ${url.host} is not JSON. Try again later.`)
    const { data, error } = schema.safeParse(body)
    if (!error) return data
    const where = error.issues[0]?.path.join('.') || 'its top level'
    throw new NonRetryableError(`YouTube's reply to ${resource}.list is not as expected, at ${where}.`, {
      code: 'YOUTUBE_UNEXPECTED_REPLY',
      cause: error,
    })
  }

  private async send(url: URL): Promise<{ response: Response; text: string }> {
    const { apiKey, signal } = this.options
    try {
      // URLs end up in logs, so the key goes in a header, which must not follow a redirect elsewhere.
      const response = await fetch(url, { headers: { 'x-goog-api-key': apiKey }, redirect: 'manual', signal })
      return { response, text: await response.text() }
    } catch (cause) {
      signal?.throwIfAborted()
      throw new TransientApiError(`Cannot reach ${url.host}. Check the network, and try again.`, { cause })
    }
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
