import { isEqual, isObject, summarize } from '@packflow/base'
import type { Json } from '@packflow/base/internal'

const MAX_DIFFERENCES = 10
const CONTEXT = 40
const MAX_EXCERPT = 240

/** The places where two values differ, as `-` and `+` lines under each path. */
export function describeDifference(recorded: Json, actual: Json): string {
  const lines: string[] = []
  function compare(before: Json | undefined, after: Json | undefined, path: string): void {
    if (lines.length >= MAX_DIFFERENCES || isEqual(before, after)) return
    if (isObject(before) && isObject(after) && Array.isArray(before) === Array.isArray(after)) {
      for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
        const [left, right] = [before, after].map((side) => (side as Record<string, Json>)[key])
        compare(left, right, Array.isArray(before) ? `${path}[${key}]` : `${path}.${key}`)
      }
      return
    }
    lines.push(`  ${path}\n    - ${excerpt(before, after)}\n    + ${excerpt(after, before)}`)
  }
  compare(recorded, actual, 'input')
  return lines.join('\n')
}

/** Of a long text, the part from a little before it first departs from the other. */
function excerpt(value: Json | undefined, other: Json | undefined): string {
  if (value === undefined) return '(absent)'
  if (typeof value !== 'string' || typeof other !== 'string') return summarize(value, MAX_EXCERPT)
  let same = 0
  while (same < value.length && value[same] === other[same]) same++
  const start = Math.max(0, same - CONTEXT)
  return summarize(start > 0 ? `…${value.slice(start)}` : value, MAX_EXCERPT)
}
