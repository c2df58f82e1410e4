import { plainLine } from '../../command-line/plain-text'
import { formatNumber } from '../../command-line/wording/format-number'
import type { Outlier } from '../scoring/findings'

/** An outlier's cells in a table, each one line of plain text that is not yet escaped for HTML. */
export interface OutlierCells {
  score: string
  count: string
  baseline: string
  channel: string
  title: string
  /** Only where the id has the form of one of YouTube's. */
  url?: string
}

export function describeOutlier(outlier: Outlier): OutlierCells {
  const { id, title, score, format } = outlier
  return {
    score: `${score < 1000 ? score.toFixed(1) : formatNumber(score)}×`,
    count: formatNumber(outlier.count),
    baseline: formatNumber(outlier.baseline),
    channel: plainLine(outlier.channelTitle),
    title: `${format === 'short' ? '[Short] ' : ''}${plainLine(title || id || '(no title)')}`,
    url: id && /^[\w-]{11}$/.test(id) ? `https://youtu.be/${id}` : undefined,
  }
}
