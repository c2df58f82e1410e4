import { readFile } from 'node:fs/promises'
import { countOf } from '../../command-line/wording/count-of'
import { describeFileError } from '../../command-line/wording/describe-file-error'
import { mergeRepeats } from '../videos/merge-repeats'
import type { Video } from '../videos/video'
import { decodeText } from './decode-text'
import { parseDelimited } from './parse-delimited'
import { parseJson } from './parse-json'
import type { Note } from './table'
import { type TableOptions, tableToVideos } from './table-to-videos'
import { UnreadableFileError } from './unreadable-file-error'

export interface VideoFileOptions extends TableOptions {
  /** An encoding's name, or `auto`. */
  encoding: string
  signal?: AbortSignal
}

export interface VideoFile {
  /** Each video once. */
  videos: Video[]
  /** What was skipped, merged or assumed on the way. */
  notes: string[]
}

// A bracket alone is not enough: a CSV file's title row may be "[Draft] Top videos".
const JSON_START = /^\s*(?:\/\/.*\s+)*(?:\{|\[\s*(?:[[{\]"]|null|$))/
const JSON_NAME = /\.(?:jsonl?|ndjson)$/i

/** Reads a CSV, TSV, JSON or JSON Lines export. */
export async function readVideoFile(path: string, options: VideoFileOptions): Promise<VideoFile> {
  const notes: string[] = []
  const note: Note = (message) => notes.push(message)
  try {
    const text = decodeText(await readBytes(path, options.signal), options.encoding, note)
    if (!text.trim()) throw new UnreadableFileError('It is empty.')
    const table = JSON_START.test(text) || JSON_NAME.test(path) ? parseJson(text) : parseDelimited(text, note)
    const listings = tableToVideos(table, options, note)
    const videos = mergeRepeats(listings)
    if (videos.length < listings.length) note(describeRepeats(listings, videos))
    return { videos, notes }
  } catch (error) {
    if (!(error instanceof UnreadableFileError)) throw error
    throw new UnreadableFileError(`Cannot read ${path}. ${error.message}`, { cause: error })
  }
}

async function readBytes(path: string, signal: AbortSignal | undefined): Promise<Buffer> {
  try {
    return await readFile(path, { signal })
  } catch (cause) {
    signal?.throwIfAborted()
    throw new UnreadableFileError(describeFileError(cause), { cause })
  }
}

function describeRepeats(listings: Video[], videos: Video[]): string {
  const withoutId = (list: Video[]) => list.filter(({ id }) => id === undefined).length
  const byTitle = withoutId(listings) - withoutId(videos)
  const merged = `Merged ${countOf(listings.length - videos.length, 'repeated listing')}, keeping each video's highest count.`
  return byTitle > 0
    ? `${merged} ${countOf(byTitle, 'listing')} had no id and matched by channel and title.`
    : merged
}
