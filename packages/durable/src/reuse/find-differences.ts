import { type AnyRecord, isEqual, isPlainObject, summarize } from '@packflow/base'

/** One place in which a request differs from the earlier run's. */
export interface Difference {
  /** Such as `messages.0.content`. */
  path: string
  /** Each is absent where its side has no such value. A long text is cut down to the part around the change. */
  before?: string
  after?: string
}

const MAX_DIFFERENCES = 5
const MAX_TEXT_LENGTH = 2000
const LEADING_CONTEXT = 200

/** The first few places in which two requests differ. */
export function findDifferences(
  before: unknown,
  after: unknown,
  path = '',
  found: Difference[] = [],
): Difference[] {
  if (found.length === MAX_DIFFERENCES || isEqual(before, after)) return found
  const areAlike = Array.isArray(before)
    ? Array.isArray(after)
    : isPlainObject(before) && isPlainObject(after)
  if (areAlike) {
    for (const key of new Set([...Object.keys(before as object), ...Object.keys(after as object)]))
      findDifferences(
        (before as AnyRecord)[key],
        (after as AnyRecord)[key],
        path ? `${path}.${key}` : key,
        found,
      )
    return found
  }
  const [old, now] = [before, after].map((value) =>
    typeof value === 'string' ? value : summarize(value),
  ) as [string, string]
  let same = 0
  while (same < old.length && old[same] === now[same]) same++
  const start = Math.max(old.length, now.length) > MAX_TEXT_LENGTH ? Math.max(0, same - LEADING_CONTEXT) : 0
  const cut = (text: string): string =>
    (start > 0 ? '…' : '') +
    text.slice(start, start + MAX_TEXT_LENGTH) +
    (text.length > start + MAX_TEXT_LENGTH ? '…' : '')
  found.push({
    path,
    ...(before !== undefined && { before: cut(old) }),
    ...(after !== undefined && { after: cut(now) }),
  })
  return found
}
