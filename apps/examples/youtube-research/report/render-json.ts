import { plainJson } from '../../command-line/plain-json'
import type { Research } from './research'

/** One JSON object: the findings, with where they came from and what was noted on the way. */
export function renderJson({
  findings,
  explanation,
  source,
  query,
  columns,
  notes,
  quota,
}: Research): string {
  return plainJson({
    source,
    madeUp: source === 'sample',
    query,
    ...findings,
    explanation,
    columns,
    notes,
    quota,
  })
}
