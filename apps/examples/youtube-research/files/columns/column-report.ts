import { z } from 'zod'
import { countOf } from '../../../command-line/wording/count-of'
import type { Video } from '../../videos/video'
import { type Field, fieldSchema } from './fields'
import type { Columns } from './recognise-columns'

export const columnReportSchema = z.object({
  /** A field is listed more than once if one column fills the gaps of another. */
  used: z.array(
    z.object({ field: fieldSchema, name: z.string(), foundBy: z.enum(['option', 'name', 'values']) }),
  ),
  /** Fields that some or all videos lack, each with a sentence on what that means for the result. */
  missing: z.array(z.object({ field: fieldSchema, effect: z.string() })),
})

/** Which of a file's columns was taken for what, and what the result lacks. */
export type ColumnReport = z.infer<typeof columnReportSchema>

/** `fields` are those that were read. */
export function reportColumns(columns: Columns, fields: Field[], videos: Video[]): ColumnReport {
  const used = fields.flatMap((field) =>
    columns[field].map(({ name, foundBy = 'name' }) => ({ field, name, foundBy })),
  )
  const missing: ColumnReport['missing'] = []
  const check = (field: Field, has: (video: Video) => unknown, effect: string) => {
    const problem = columns[field].length > 0 ? `The ${field} column is empty` : `No ${field} column`
    if (!videos.some(has)) missing.push({ field, effect: `${problem}, so ${effect}.` })
  }

  check('duration', (video) => video.durationSeconds, 'Shorts are not scored apart')
  const untimed = videos.filter((video) => !video.durationSeconds && !video.isLive).length
  if (untimed > 0 && missing.length === 0) {
    const effect = `The duration is unknown for ${countOf(untimed, 'video')}. Each is compared with both Shorts and long videos.`
    missing.push({ field: 'duration', effect })
  }
  check('id', (video) => video.id, 'there are no links, and repeats are matched by channel and title')
  check('title', (video) => video.title, 'videos have no titles, and a query matches none')
  if (columns.live.length === 0)
    check('live', (video) => video.isLive, 'a stream that is under way is scored like any video')
  return { used, missing }
}
