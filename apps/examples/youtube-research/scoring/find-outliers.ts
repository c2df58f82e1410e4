import type { Metric } from '../videos/metric'
import type { StudiedVideo, Video } from '../videos/video'
import { computeStatistics } from './compute-statistics'
import type { Findings, Outlier, UnscoredReason, VideoFormat } from './findings'
import { groupByChannel } from './group-by-channel'
import { median, medianWithout } from './median'

/**
 * If a baseline came from a single video, the score would say as much about that video as about the
 * candidate.
 */
export const MIN_OTHER_VIDEOS = 2

export const SHORT_MAX_SECONDS = 180

export interface ScoringRule {
  metric: Metric
  /** The lowest score that makes an outlier. */
  threshold: number
}

/** For each format, the counts that a video of that format is compared with, in ascending order. */
type Peers = Record<VideoFormat, number[]>

/** Scores each candidate against the median of its channel's other videos. The videos must be distinct. */
export function findOutliers(videos: StudiedVideo[], { metric, threshold }: ScoringRule): Findings {
  const unscored = { live: 0, unknownCount: 0, unknownChannel: 0, tooFewOthers: 0, zeroBaseline: 0 }
  const outliers: Outlier[] = []
  let candidates = 0
  let scored = 0

  for (const [channel, channelVideos] of groupByChannel(videos)) {
    const peers = collectPeers(channelVideos, metric)
    for (const video of channelVideos) {
      if (!video.isCandidate) continue
      candidates++
      const result = channel === undefined ? 'unknownChannel' : score(video, peers, metric)
      if (typeof result === 'string') {
        unscored[result]++
      } else {
        scored++
        if (result.score >= threshold) outliers.push(result)
      }
    }
  }

  return {
    metric,
    threshold,
    videosRead: videos.length,
    candidates,
    scored,
    unscored,
    outliers: outliers.sort((a, b) => b.score - a.score || b.count - a.count),
    statistics: computeStatistics(videos.flatMap((video) => (video.isLive ? [] : (video[metric] ?? [])))),
  }
}

function collectPeers(videos: StudiedVideo[], metric: Metric): Peers {
  const peers: Peers = { short: [], long: [], unknown: [] }
  for (const video of videos) {
    const count = video[metric]
    if (!video.isBaseline || video.isLive || count === undefined) continue
    // Two videos are kept apart only when one is known to be a Short and the other known not to be.
    const format = formatOf(video)
    if (format !== 'long') peers.short.push(count)
    if (format !== 'short') peers.long.push(count)
    peers.unknown.push(count)
  }
  for (const counts of Object.values(peers)) counts.sort((a, b) => a - b)
  return peers
}

function score(video: StudiedVideo, peers: Peers, metric: Metric): Outlier | UnscoredReason {
  if (video.isLive) return 'live'
  const count = video[metric]
  if (count === undefined) return 'unknownCount'

  const format = formatOf(video)
  const counts = peers[format]
  const comparedWith = video.isBaseline ? counts.length - 1 : counts.length
  if (comparedWith < MIN_OTHER_VIDEOS) return 'tooFewOthers'
  const baseline = video.isBaseline ? medianWithout(counts, count) : median(counts)
  if (baseline === 0) return 'zeroBaseline'

  return {
    id: video.id ?? null,
    title: video.title,
    channelTitle: video.channelTitle || (video.channelId ?? ''),
    views: video.views ?? null,
    count,
    baseline,
    score: count / baseline,
    comparedWith,
    format,
  }
}

function formatOf({ durationSeconds }: Video): VideoFormat {
  if (durationSeconds === undefined) return 'unknown'
  return durationSeconds <= SHORT_MAX_SECONDS ? 'short' : 'long'
}
