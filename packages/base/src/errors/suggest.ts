function editDistance(a: string, b: string): number {
  let beforeLast: number[] = []
  let last = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      row[j] = Math.min(
        (last[j] as number) + 1,
        (row[j - 1] as number) + 1,
        (last[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? (beforeLast[j - 2] as number) + 1 : Infinity,
      )
    }
    beforeLast = last
    last = row
  }
  return last[b.length] as number
}

/** Lower case without separators, so that `api_key`, `API-Key` and `apiKey` are one name. */
export function normalizeName(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, '')
}

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = normalizeName(name)
  let limit = Math.min(3, Math.floor(wanted.length / 3))
  let nearest: string | undefined
  for (const candidate of candidates) {
    const normalized = normalizeName(candidate)
    if (candidate === name || Math.abs(normalized.length - wanted.length) > limit) continue
    const distance = editDistance(wanted, normalized)
    if (distance > limit) continue
    nearest = candidate
    limit = distance - 1
  }
  return nearest
}

/**
 * Suggests the candidate nearest to `name`, as a sentence to append to a message. It is empty if none is
 * close.
 *
 * @example
 * ```ts
 * import { didYouMean } from '@packflow/base'
 *
 * console.log(`No such key.${didYouMean('titel', ['title', 'body'])}`) // No such key. Did you mean "title"?
 * ```
 */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates)
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`
}
