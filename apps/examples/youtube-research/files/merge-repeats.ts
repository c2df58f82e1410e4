import { countOf } from '../../command-line/wording/count-of'
import { listSome } from '../../command-line/wording/list-some'
import { quote } from '../../command-line/wording/quote'
import { metricSchema } from '../videos/metric'
import type { Video } from '../videos/video'
import type { Note } from './table'

type Group = [Video, ...Video[]]

const MAX_TITLES_NAMED = 3

/**
 * Merges the listings of each video into one, with the highest of each count. Every doubtful match is noted.
 */
export function mergeRepeats(listings: Video[], note: Note): Video[] {
  const groups = groupBy(listings, identify)
  const videos = groups.map((group) => group.reduce(merge))
  const repeats = groups.filter((group) => group.length > 1)
  if (repeats.length > 0)
    note(`Merged ${countRepeats(repeats, 'repeated listing')}, keeping each video's highest count.`)

  const byTitle = repeats.filter(([{ id }]) => id === undefined)
  if (byTitle.length > 0) {
    note(
      `${countRepeats(byTitle, 'listing')} had no id and matched by channel and title (${titles(byTitle)}). They may be different videos. If a column tells them apart, pass --column id=NAME.`,
    )
  }
  const renamed = repeats.filter(
    (group) => differ(group, 'title') || differ(group, 'channelTitle') || differ(group, 'channelId'),
  )
  if (renamed.length > 0) {
    note(
      `The listings of ${countOf(renamed.length, 'video')} (${titles(renamed)}) differ in title or channel, and were merged because they share an id. If that id is not the video's, pass --column id=NAME.`,
    )
  }
  if (repeats.filter(risesAndFalls).length > repeats.length / 2) {
    note(
      "The views of most repeated videos go both up and down. If each row holds one day's views, as in YouTube Studio's chart data, this ranks only the best days: use the table data instead.",
    )
  }
  const unsure = videos.filter(({ id }) => !isSure(id))
  const apart = groupBy(unsure, (video) => video.id ?? nameOf(video)).filter((group) => group.length > 1)
  if (apart.length > 0) {
    note(
      `Some listings share a title or a number, but differ in other details (${titles(apart)}). They count as different videos.`,
    )
  }
  return videos
}

/** A number or a phrase in the id column may be a row number or a placeholder, which other videos have too. */
function isSure(id: string | undefined): id is string {
  return id !== undefined && /^(?!\d+$)[\w-]+$/.test(id)
}

function identify(video: Video): string | undefined {
  const { id, published, durationSeconds } = video
  if (isSure(id)) return id
  if (id !== undefined) return JSON.stringify([id, video.channelId ?? video.channelTitle, video.title])
  return nameOf(video) && JSON.stringify([nameOf(video), published, durationSeconds])
}

function nameOf({ title, channelId, channelTitle }: Video): string | undefined {
  return title ? JSON.stringify([channelId ?? channelTitle, title]) : undefined
}

/** In order of first appearance. A video without a key is alone in its group. */
function groupBy(videos: Video[], keyOf: (video: Video) => string | undefined): Group[] {
  const groups = new Map<string | Video, Group>()
  for (const video of videos) {
    const key = keyOf(video) ?? video
    if (!groups.get(key)?.push(video)) groups.set(key, [video])
  }
  return [...groups.values()]
}

function differ(group: Group, detail: keyof Video): boolean {
  return new Set(group.map((video) => video[detail]).filter(Boolean)).size > 1
}

function risesAndFalls(group: Group): boolean {
  const counts = group.flatMap(({ views }) => views ?? [])
  const steps = counts.map((count, index) => Math.sign(count - (counts[index - 1] ?? count)))
  return steps.includes(1) && steps.includes(-1)
}

function countRepeats(groups: Group[], noun: string): string {
  return countOf(groups.flat().length - groups.length, noun)
}

function titles(groups: Group[]): string {
  return listSome(
    groups.map(([{ title, id }]) => quote(title || id)),
    MAX_TITLES_NAMED,
  )
}

function merge(first: Video, second: Video): Video {
  // Views grow, so the listing with more is the later one, with the current title and live status.
  const [older, newer] = (second.views ?? -1) > (first.views ?? -1) ? [first, second] : [second, first]
  const merged: Video = {
    ...newer,
    title: newer.title || older.title,
    channelId: newer.channelId ?? older.channelId,
    channelTitle: newer.channelTitle || older.channelTitle,
    durationSeconds: newer.durationSeconds ?? older.durationSeconds,
  }
  for (const metric of metricSchema.options) {
    if ((older[metric] ?? -1) > (newer[metric] ?? -1)) merged[metric] = older[metric]
  }
  return merged
}
