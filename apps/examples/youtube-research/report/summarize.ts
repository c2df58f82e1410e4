import { countOf } from '../../command-line/wording/count-of'
import { formatNumber } from '../../command-line/wording/format-number'
import { quote } from '../../command-line/wording/quote'
import type { ColumnReport } from '../files/columns/column-report'
import { MIN_OTHER_VIDEOS } from '../scoring/find-outliers'
import type { Findings, UnscoredReason } from '../scoring/findings'
import type { QuotaUsed, Research } from './research'

/** The sentences that the terminal and the HTML report share. They are plain text, not yet escaped. */
export interface Summary {
  /** Only for the sample. It must be seen before any number is. */
  warning?: string
  headline: string
  /** What was read and what an outlier is. */
  introduction: string
  /** What could not be scored, a file's columns, notes from reading, and quota. */
  remarks: string[]
}

export function summarize({ source, query, findings, columns, notes, quota }: Research): Summary {
  const { videosRead, candidates, metric, threshold } = findings
  const how = source === 'youtube' ? 'found by a search for' : 'with a title matching'
  const topic = query ? `, ${formatNumber(candidates)} of them ${how} "${query}"` : ''
  const rule = `An outlier has at least ${threshold}× its baseline: the median ${metric} of its channel's other videos.`
  return {
    warning:
      source === 'sample'
        ? 'This sample is made up. For real data, pass --videos FILE, or set YOUTUBE_API_KEY and give a query.'
        : undefined,
    headline: describeOutcome(findings),
    introduction: `Read ${countOf(videosRead, 'video')}${topic}. ${rule}`,
    remarks: [
      describeUnscored(findings),
      describeStatistics(findings),
      ...(columns ? describeColumns(columns) : []),
      ...notes,
      quota && describeQuota(quota),
    ].filter((remark) => remark !== undefined),
  }
}

function describeOutcome({ outliers, scored, candidates }: Findings): string {
  if (candidates === 0) return 'No videos on this topic'
  if (scored === 0) return 'No video could be scored'
  const found = outliers.length > 0 ? countOf(outliers.length, 'outlier') : 'No outliers'
  return `${found} among ${countOf(scored, 'scored video')}`
}

function describeUnscored({ unscored, candidates, scored, metric }: Findings): string | undefined {
  if (scored === candidates) return undefined
  const reasons: Record<UnscoredReason, string> = {
    tooFewOthers: `with fewer than ${MIN_OTHER_VIDEOS} others to compare with`,
    unknownCount: `with unknown ${metric}`,
    unknownChannel: 'with no channel',
    zeroBaseline: 'with a baseline of 0',
    live: 'live or upcoming',
  }
  const parts = Object.entries(reasons).flatMap(([reason, wording]) => {
    const count = unscored[reason as UnscoredReason]
    return count > 0 ? `${formatNumber(count)} ${wording}` : []
  })
  return `Could not score ${countOf(candidates - scored, 'video')}: ${parts.join(', ')}.`
}

function describeStatistics({ statistics: { median, min, max }, metric }: Findings): string | undefined {
  if (median === null || min === null || max === null) return undefined
  const range = `from ${formatNumber(min)} to ${formatNumber(max)}`
  return `The videos read have ${range} ${metric}, with a median of ${median.toLocaleString('en-US')}.`
}

function describeColumns({ used, missing }: ColumnReport): string[] {
  const sources = used.map(
    ({ field, name, foundBy }) =>
      `${field} from ${quote(name)}${foundBy === 'values' ? ' (by its values)' : ''}`,
  )
  return [
    `Took ${sources.join(', ')}. To change or add one, pass --column FIELD=NAME.`,
    ...missing.map(({ effect }) => effect),
  ]
}

function describeQuota({ searches, units }: QuotaUsed): string {
  return `Quota used: ${countOf(searches, 'search call')} and ${countOf(units, 'unit')}.`
}
