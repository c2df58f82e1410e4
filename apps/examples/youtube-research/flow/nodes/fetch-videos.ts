import { type ContractOutput, type Memory, ParallelBatchNode } from 'packflow'
import { z } from 'zod'
import { countOf } from '../../../command-line/wording/count-of'
import { listSome } from '../../../command-line/wording/list-some'
import { quote } from '../../../command-line/wording/quote'
import { studiedVideoSchema, type Video } from '../../videos/video'
import { inBatches } from '../../youtube/in-batches'
import { searchHitSchema } from '../../youtube/search-hit'
import { connectionParams, connectToYouTube } from '../connect-to-youtube'
import { announce } from '../research-event'
import { channelSchema } from './find-channels'
import { uploadsSchema } from './list-uploads'

const MAX_CHANNELS_NAMED = 3

type State = ContractOutput<typeof FetchVideos.inputs & typeof FetchVideos.outputs>

/**
 * Joins the channels' branches, and fetches the counts of the search's hits and of all the uploads.
 * Doing that here and not in each branch fills every request with 50 ids, which saves quota.
 */
export class FetchVideos extends ParallelBatchNode<State, string[], Video[]> {
  static readonly configSchema = z.object({ params: connectionParams })
  static override readonly inputs = {
    hits: z.array(searchHitSchema),
    branches: z.array(z.object({ channel: channelSchema, uploads: uploadsSchema })),
  }
  static override readonly outputs = { videos: z.array(studiedVideoSchema), notes: z.array(z.string()) }

  override prep(memory: Memory<State>): string[][] {
    const { candidates, baseline } = wantedIds(memory)
    const batches = inBatches([...candidates, ...baseline])
    announce(this, { kind: 'stage', label: 'Fetching counts', total: batches.length })
    return batches
  }

  override async exec(ids: string[]): Promise<Video[]> {
    const videos = await connectToYouTube(this).getVideos(ids)
    announce(this, { kind: 'step' })
    return videos
  }

  override post(memory: Memory<State>, batches: string[][], replies: Video[][]): void {
    // Search favours hits, so one that is not among the recent uploads would inflate its channel's baseline.
    const { candidates, baseline } = wantedIds(memory)
    const videos = replies.flat().map((video) => ({
      ...video,
      isCandidate: candidates.has(video.id ?? ''),
      isBaseline: baseline.has(video.id ?? ''),
    }))
    memory.videos = videos
    memory.notes = [
      ...describeProblems(memory.branches),
      ...describeMissing(batches.flat().length - videos.length),
    ]
  }
}

function wantedIds({ hits, branches }: Memory<State>): Record<'candidates' | 'baseline', Set<string>> {
  return {
    candidates: new Set(hits.map(({ videoId }) => videoId)),
    baseline: new Set(branches.flatMap(({ uploads }) => uploads.videoIds)),
  }
}

/** One note for each kind of problem, since an outage gives a hundred channels the same one. */
function describeProblems(branches: State['branches']): string[] {
  const problems = new Set(branches.flatMap(({ uploads }) => uploads.problem ?? []))
  return [...problems].map((problem) => {
    const titles = branches
      .filter(({ uploads }) => uploads.problem === problem)
      .map(({ channel }) => quote(channel.title))
    const channels = `${countOf(titles.length, 'channel')} (${listSome(titles, MAX_CHANNELS_NAMED)})`
    return `Could not list the uploads of ${channels}. ${problem}`
  })
}

function describeMissing(count: number): string[] {
  return count > 0
    ? [`YouTube left out ${countOf(count, 'video')}, as it does for deleted and private ones.`]
    : []
}
