import { type AnyRecord, isObject } from './records'

/**
 * Remembers the first items of a long list, as long as each is a primitive or a record of primitives. They are kept
 * in one array, so that comparing the list reads memory in order. That is several times faster than following a
 * pointer for each item.
 */
export class FlatItems {
  count = 0
  /** Each item, and after a record the number of its parts and then those parts. */
  private readonly entries: unknown[] = []

  /** `parts` are a record's keys and values, in turn. */
  add(item: unknown, parts?: readonly unknown[]): void {
    this.count++
    this.entries.push(item)
    if (!parts) return
    this.entries.push(parts.length)
    for (const part of parts) this.entries.push(part)
  }

  /** Forgets the items from the first one that `list` no longer has as it was. With `seesLocks`, freezing is a change. */
  compare(list: readonly unknown[], seesLocks = false): void {
    const { entries } = this
    let index = 0
    let at = 0
    for (; at < entries.length; index++) {
      const item = list[index]
      if (isObject(item)) {
        if (item !== entries[at] || (seesLocks && !Object.isExtensible(item))) break
        const end = at + 2 + (entries[at + 1] as number)
        if (!hasFields(item as AnyRecord, entries, at + 2, end)) break
        at = end
      } else if (isSame(item, entries[at])) at++
      else break
    }
    this.count = index
    entries.length = at
  }
}

/** Whether the record's keys and values are those in `parts`, from `start` up to `end`. */
export function hasFields(record: AnyRecord, parts: readonly unknown[], start: number, end: number): boolean {
  let at = start
  try {
    for (const key in record) {
      if (key !== parts[at] || !isSame(record[key], parts[at + 1])) return false
      at += 2
    }
  } catch {
    return false
  }
  return at === end
}

/** `Object.is`, with a comparison for each common type. V8 compiles those inline, which is faster. */
function isSame(a: unknown, b: unknown): boolean {
  if (typeof a === 'string') return a === b
  return (typeof a === 'number' && a !== 0 && a === b) || Object.is(a, b)
}
