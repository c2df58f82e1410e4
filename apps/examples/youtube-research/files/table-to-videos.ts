import { listSome } from '../../command-line/wording/list-some'
import { quote } from '../../command-line/wording/quote'
import { type Metric, metricSchema } from '../videos/metric'
import type { Video } from '../videos/video'
import { CellReader } from './cell-reader'
import { type ColumnReport, reportColumns } from './columns/column-report'
import { type ChosenColumns, type Field, fieldSchema } from './columns/fields'
import { type Columns, recogniseColumns } from './columns/recognise-columns'
import { idIn } from './columns/value-looks'
import { dropOtherRows } from './drop-other-rows'
import { mergeRepeats } from './merge-repeats'
import type { Note, Row, Table } from './table'
import { UnreadableFileError } from './unreadable-file-error'

export interface TableOptions {
  /**
   * The count to read as well as views. No other count is read, so a mistake in an unused column does no
   * harm.
   */
  metric: Metric
  /** The channel of rows that name none. */
  channel?: string
  columns?: ChosenColumns
}

const YES = /^(?:true|yes|y|1)$/i
const LIVE = /^(?:is_)?(?:live|upcoming)$/i
const MAX_COLUMNS_NAMED = 30

/** Each video that the rows describe, once, and the columns that it was read from. */
export function tableToVideos(
  table: Table,
  options: TableOptions,
  note: Note,
): { videos: Video[]; columns: ColumnReport } {
  const { metric, columns: chosen = {} } = options
  const columns = recogniseColumns(table, chosen)
  requireColumns(table, columns, options)
  const rows = dropOtherRows(table, columns, note)
  if (rows.length === 0) throw new UnreadableFileError('It has no videos.')

  const reader = new CellReader(table, columns, note)
  const videos = mergeRepeats(
    rows.map((row) => readVideo(reader, row, options)),
    note,
  )

  const otherCounts = metricSchema.options.filter((count) => count !== 'views' && count !== metric)
  const isRead = (field: Field) => !otherCounts.some((count) => field.startsWith(count))
  for (const field of fieldSchema.options) {
    if (chosen[field] && !isRead(field))
      note(`--column ${field} has no effect, because the metric is ${metric}.`)
  }
  return { videos, columns: reportColumns(columns, fieldSchema.options.filter(isRead), videos) }
}

function readVideo(reader: CellReader, row: Row, { metric, channel = '' }: TableOptions): Video {
  const idOrLink = reader.id(row, 'id')
  const live = reader.text(row, 'live')
  const video: Video = {
    id: idOrLink && idIn(idOrLink),
    title: reader.text(row, 'title'),
    channelId: reader.id(row, 'channelId'),
    channelTitle: reader.text(row, 'channel') || channel,
    published: reader.text(row, 'published') || undefined,
    views: reader.count(row, 'views'),
    durationSeconds: reader.seconds(row) || undefined,
    isLive: YES.test(live) || LIVE.test(live) || reader.text(row, 'duration') === 'P0D',
  }
  // The trending data sets write 0 for a count that the creator hid, and flag it in another column.
  if (metric !== 'views' && !YES.test(reader.text(row, `${metric}Hidden`))) {
    video[metric] = reader.count(row, metric)
  }
  return video
}

function requireColumns({ header, terms, choice }: Table, columns: Columns, options: TableOptions): void {
  const { metric, channel, columns: chosen = {} } = options
  const need = (field: Field, alternative = '') => {
    if (columns[field].length > 0) return
    const wanted = chosen[field] ? quote(chosen[field]) : `for ${field}`
    const list = listSome(header.filter(Boolean).map(quote), MAX_COLUMNS_NAMED)
    throw new UnreadableFileError(
      `It has no ${terms.column} ${wanted}${list && `, only ${list}`}. Choose one with --column ${field}=NAME${alternative}.${choice ? ` ${choice}` : ''}`,
    )
  }
  for (const field of fieldSchema.options) if (chosen[field]) need(field)
  need('views')
  need(metric, ', or choose another --metric')
  if (columns.channelId.length === 0 && !channel)
    need('channel', ', or pass --channel NAME if all the videos are from one channel')
}
