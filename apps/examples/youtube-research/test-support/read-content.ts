import { join } from 'node:path'
import { temporaryFolder } from '../../test-support/temporary-folder'
import { readVideoFile, type VideoFile, type VideoFileOptions } from '../files/read-video-file'
import { findOutliers } from '../scoring/find-outliers'
import { makeVideo } from './make-video'

/** Reads a file that holds `content`. Its name has no extension, so the content alone decides the format. */
export function read(content: string | Buffer, options: Partial<VideoFileOptions> = {}): Promise<VideoFile> {
  const path = join(temporaryFolder({ export: content }), 'export')
  return readVideoFile(path, { metric: 'views', encoding: 'auto', ...options })
}

/** The title, baseline and score of each outlier. */
export function rank({ videos }: VideoFile): [string, number, number][] {
  const { outliers } = findOutliers(videos.map(makeVideo), { metric: 'views', threshold: 2 })
  return outliers.map(({ title, baseline, score }) => [title, baseline, score])
}

/** The names of the columns that each field was read from. */
export function taken({ columns }: VideoFile): Record<string, string> {
  const names: Record<string, string> = {}
  for (const { field, name } of columns.used) names[field] = names[field] ? `${names[field]}, ${name}` : name
  return names
}
