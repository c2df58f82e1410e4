import { join } from 'node:path'
import { EventStreamer, type RunOptions } from 'packflow'
import { describe, expect, it, vi } from 'vitest'
import { gate } from '../../test-support/gate'
import { temporaryFolder } from '../../test-support/temporary-folder'
import { trackProgress } from '../command/track-progress'
import {
  API_KEY,
  channelWithHit,
  type FakeVideo,
  type FakeYouTube,
  refusal,
  startFakeYouTube,
} from '../test-support/fake-youtube'
import { createResearchFlow, type ResearchState } from './create-research-flow'
import type { ResearchSettings } from './research-settings'

function channels(count: number): FakeVideo[] {
  return Array.from({ length: count }, (_, index) => channelWithHit(`c${index}`, 200 + index)).flat()
}

async function search(
  { baseUrl }: FakeYouTube,
  settings: Partial<ResearchSettings> = {},
  options: RunOptions = {},
) {
  const state: ResearchState = { query: 'bread' }
  const flow = createResearchFlow({ apiKey: API_KEY, baseUrl, retryWaitSeconds: 0, ...settings })
  await flow.run(state, options)
  return state as Required<ResearchState>
}

describe('the graph', () => {
  it('gives every node its inputs on every route, and every action an edge', () => {
    expect(createResearchFlow().validateDataFlow()).toEqual([])
  })

  it('keeps its settings as JSON in params', () => {
    for (const { params } of createResearchFlow().getAllNodes()) {
      expect(params).not.toEqual({})
      expect(JSON.parse(JSON.stringify(params))).toStrictEqual(params)
    }
  })
})

describe('the source', () => {
  it('is the file, even with a key, and the query picks candidates but not baselines', async () => {
    const youtube = await startFakeYouTube([])
    const folder = temporaryFolder({
      'a.csv': 'title,channel,views\nRye bread,A,500\nCake,A,900\nPie,A,100\nTart,A,100',
    })
    const state: ResearchState = { query: 'bread', videosFile: join(folder, 'a.csv') }
    await createResearchFlow({ apiKey: API_KEY, baseUrl: youtube.baseUrl }).run(state)
    expect(state).toMatchObject({
      source: 'file',
      findings: { videosRead: 4, candidates: 1, outliers: [{ title: 'Rye bread', baseline: 100 }] },
    })
  })

  it('is the sample when there is no file and no key, unless that is turned off', async () => {
    const state: ResearchState = { query: 'sourdough' }
    await createResearchFlow().run(state)
    expect(state).toMatchObject({ source: 'sample', findings: { candidates: 4 } })
    await expect(createResearchFlow({ allowSample: false }).run({})).rejects.toMatchObject({
      code: 'NO_SOURCE',
    })
  })
})

describe('a search', () => {
  it('reads its pages, and asks for channels and videos 50 at a time', async () => {
    const warn = vi.spyOn(console, 'warn')
    const youtube = await startFakeYouTube(channels(130))
    const { source, findings, notes } = await search(youtube, { pages: 2 })
    expect({ source, notes }).toEqual({ source: 'youtube', notes: [] })
    expect(findings).toMatchObject({ videosRead: 400, candidates: 100, scored: 100 })
    expect(findings.outliers[0]).toMatchObject({ id: 'c99-hit', channelTitle: 'Channel c99', baseline: 100 })
    const calls = ['search', 'channels', 'playlistItems', 'videos'].map(
      (name) => youtube.requestsFor(name).length,
    )
    expect(calls).toEqual([2, 2, 100, 8])
    expect(warn).not.toHaveBeenCalled()
  })

  it('stops at the last page, and at the most that it may read', async () => {
    const short = await startFakeYouTube(channels(2))
    await search(short, { pages: 10 })
    expect(short.requestsFor('search')).toHaveLength(1)

    const hit = { id: { videoId: 'c0-hit' }, snippet: { channelId: 'c0' } }
    const endless = await startFakeYouTube(channels(1), ({ resource }) =>
      resource === 'search' ? { status: 200, body: { items: [hit], nextPageToken: 'more' } } : undefined,
    )
    expect((await search(endless, { pages: 10 })).findings).toMatchObject({ candidates: 1, videosRead: 4 })
    expect(endless.requestsFor('search')).toHaveLength(10)
  })

  it('ends with no further request when it finds nothing', async () => {
    const youtube = await startFakeYouTube([])
    expect((await search(youtube)).findings).toMatchObject({ videosRead: 0, outliers: [] })
    expect([...youtube.requestsFor('channels'), ...youtube.requestsFor('videos')]).toEqual([])
  })

  it('takes baselines from recent uploads, not from older hits', async () => {
    const old = [1, 2, 3].map((n) => ({ id: `old${n}`, channelId: 'c', title: 'old bread', views: 9000 }))
    const { findings } = await search(await startFakeYouTube([...channelWithHit('c', 500, 2), ...old]), {
      uploads: 3,
    })
    expect(findings.outliers.map(({ baseline, comparedWith }) => [baseline, comparedWith])).toEqual([
      [100, 3],
      [100, 3],
      [100, 3],
      [100, 2],
    ])
  })

  it('says which channels and videos it could not get, and scores the rest', async () => {
    const deleted = { id: 'gone', channelId: 'c0', title: 'bread', isDeleted: true }
    const youtube = await startFakeYouTube([...channels(4), deleted], ({ query }) => {
      if (query.get('playlistId') === 'uploads-c1') return refusal(404, 'playlistNotFound')
      if (/c[23]$/.test(query.get('playlistId') ?? '')) return refusal(500, 'backendError', 'Backend Error')
    })
    const { findings, notes } = await search(youtube)
    expect(findings).toMatchObject({ outliers: [{ id: 'c0-hit' }], unscored: { tooFewOthers: 3 } })
    expect(notes).toEqual([
      'Could not list the uploads of 1 channel ("Channel c1"). None are public.',
      'Could not list the uploads of 2 channels ("Channel c2", "Channel c3"). YouTube answered 500: Backend Error. Try again later.',
      'YouTube left out 1 video, as it does for deleted and private ones.',
    ])
  })

  it('retries only the request that failed', async () => {
    let failures = 2
    const youtube = await startFakeYouTube(channels(60), ({ resource, query }) =>
      resource === 'search' && query.has('pageToken') && failures-- > 0
        ? refusal(503, 'backendError')
        : undefined,
    )
    expect((await search(youtube)).findings.outliers).toHaveLength(60)
    expect(youtube.requestsFor('search').map((query) => query.get('pageToken'))).toEqual([
      null,
      '50',
      '50',
      '50',
    ])
  })

  it.each(['playlistItems', 'videos'])(
    'has as many %s requests under way as allowed, and no more',
    async (name) => {
      const filled = gate()
      let open = 0
      let peak = 0
      const youtube = await startFakeYouTube(channels(100), async ({ resource }) => {
        if (resource !== name) return
        peak = Math.max(peak, ++open)
        if (open === 3) filled.open()
        await filled.opened
        // A round trip gives any request beyond the limit the chance to arrive.
        await (await fetch(youtube.baseUrl)).text()
        open--
      })
      await search(youtube, { concurrency: 3 })
      expect(peak).toBe(3)
    },
  )

  it('stops at once when the quota runs out midway', async () => {
    const youtube = await startFakeYouTube(channels(40), ({ resource }) =>
      resource === 'playlistItems' ? refusal(403, 'quotaExceeded') : undefined,
    )
    await expect(search(youtube, { concurrency: 2 })).rejects.toMatchObject({ code: 'YOUTUBE_QUOTA_SPENT' })
    expect(youtube.requestsFor('playlistItems').length).toBeLessThanOrEqual(2)
    expect(youtube.requestsFor('videos')).toEqual([])
  })

  it('announces each stage, and a step for each page, channel and batch', async () => {
    const eventStreamer = new EventStreamer()
    const stages = new Map<string, string>()
    trackProgress(
      eventStreamer,
      ({ stage }) => stage && stages.set(stage.label, `${stage.done}/${stage.total}`),
    )
    await search(await startFakeYouTube(channels(60)), {}, { eventStreamer })
    expect(Object.fromEntries(stages)).toEqual({
      Searching: '2/2',
      'Listing uploads': '60/60',
      'Fetching counts': '5/5',
    })
  })

  it('leaves plain data in memory, and the key in neither memory nor events', async () => {
    const eventStreamer = new EventStreamer()
    const state = await search(await startFakeYouTube(channels(2)), {}, { eventStreamer })
    expect(JSON.parse(JSON.stringify(state))).toEqual(state)
    expect(eventStreamer.getEvents({ nodeId: 'list-uploads', type: 'node_end' })).toHaveLength(2)
    expect(JSON.stringify([state, eventStreamer])).not.toContain(API_KEY)
  })
})
