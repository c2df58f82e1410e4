import { countOf } from '../../command-line/wording/count-of'
import { formatNumber } from '../../command-line/wording/format-number'
import type { Coverage } from './compose-request'

/** `12 files`, or `40 of 900 files, 31 of them shortened`. */
export function describeCoverage({ whole, shortened, leftOut }: Coverage): string {
  const shown = whole + shortened
  const files = `${leftOut > 0 ? `${formatNumber(shown)} of ` : ''}${countOf(shown + leftOut, 'file')}`
  return shortened > 0 ? `${files}, ${formatNumber(shortened)} of them shortened` : files
}
