import { listSome } from '../../command-line/wording/list-some'
import { quote } from '../../command-line/wording/quote'
import type { Metric } from '../videos/metric'
import type { Video } from '../videos/video'
import { CellReader } from './cell-reader'
import { type Columns, recogniseColumns } from './columns'
import { dropOtherRows } from './drop-other-rows'
import type { Note, Row, Table } from './table'
import { UnreadableFileError } from './unreadable-file-error'

export interface TableOptions {
  /** Read beside views. Other counts are not, so a mistake in an unused column stops nothing. */
  metric: Metric
  /** The channel of rows that name none. */
  channel?: string
}

const YES = /^(?:true|yes|y|1)$/i
const LIVE = /^(?:is_)?(?:live|upcoming)$/i
const ID_IN_URL = /(?:[?&]v=|youtu\.be\/|\/(?:shorts|live|embed)\/)([\w-]+)/
const MAX_COLUMNS_NAMED = 12

/** One video for each row that describes one. The same video may be listed more than once. */
export function tableToVideos(table: Table, options: TableOptions, note: Note): Video[] {
  const columns = recogniseColumns(table.header)
  requireColumns(table, columns, options)
  const rows = dropOtherRows(table, columns, note)
  if (rows.length === 0) throw new UnreadableFileError('It has no videos.')

  const reader = new CellReader(table, columns, note)
  return rows.map((row) => readVideo(reader, row, options))
}

function readVideo(reader: CellReader, row: Row, { metric, channel = '' }: TableOptions): Video {
  const idOrUrl = reader.id(row, 'id') ?? reader.id(row, 'url')
  const live = reader.text(row, 'live')
  const video: Video = {
    id: ID_IN_URL.exec(idOrUrl ?? '')?.[1] ?? idOrUrl,
    title: reader.text(row, 'title'),
    channelId: reader.id(row, 'channelId'),
    channelTitle: reader.text(row, 'channelTitle') || channel,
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

function requireColumns({ header, terms }: Table, columns: Columns, { metric, channel }: TableOptions): void {
  const refuse = (name: string, alternative = '') => {
    const list = listSome(header.filter(Boolean).map(quote), MAX_COLUMNS_NAMED)
    return new UnreadableFileError(
      `It has no ${terms.column} for ${name}${list && `, only ${list}`}. Name one "${name}"${alternative}.`,
    )
  }
  if (columns.views.length === 0) throw refuse('views')
  if (columns[metric].length === 0) throw refuse(metric, ', or choose another --metric')
  if (columns.channelId.length + columns.channelTitle.length === 0 && !channel) {
    throw refuse('channel', ', or pass --channel NAME if all the videos are from one channel')
  }
}
