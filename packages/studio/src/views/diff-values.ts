import { describeType, isEqual, isObject, summarize } from '@packflow/base'
import { kindOf } from '@packflow/base/internal'
import type { Diff, Difference } from '../protocol'
import { type Entries, entriesOf } from './entries-of'
import { describeScalar } from './view-value'

/** Stands for a key or an item that is not there, which `undefined` cannot. */
export const ABSENT = Symbol('absent')

type AnyMap = ReadonlyMap<unknown, unknown>

export const MAX_DIFFERENCES = 20
const CONTEXT = { before: 60, length: 280 }

/** Finds where recorded values differ. It remembers equal objects, which the steps of a run often share. */
export class Differ {
  private readonly equals = new WeakMap<object, object>()

  /** Give `runIds` if the values come from two runs. A step's idempotency key then counts as equal in both. */
  constructor(private readonly runIds?: readonly [before: string, after: string]) {}

  diff(before: unknown, after: unknown): Diff {
    const found: Difference[] = []
    this.walk(before, after, '', found)
    return { differences: found.slice(0, MAX_DIFFERENCES), hasMore: found.length > MAX_DIFFERENCES }
  }

  private walk(before: unknown, after: unknown, path: string, found: Difference[]): void {
    if (Object.is(before, after) || (isObject(after) && this.equals.get(before as object) === after)) return
    const left = entriesOf(before)
    const right = entriesOf(after)
    if (!left || !right || describeType(before) !== describeType(after)) {
      if (!isEqual(before, after) && !this.areKeysOfOneStep(before, after))
        found.push({ path, ...describeBoth(before, after) })
      return
    }
    const count = found.length
    const kind = kindOf(before as object)
    for (const [label, was, is] of kind === 'map'
      ? pairUpMaps(before as AnyMap, after as AnyMap)
      : pairUp(left, right)) {
      // The same error has another stack after any edit to the code above it.
      if (kind === 'error' && label === 'stack') continue
      this.walk(
        was,
        is,
        left.isList ? `${path}[${label}]` : `${path}${path && '.'}${label.slice(0, 80)}`,
        found,
      )
      if (found.length > MAX_DIFFERENCES) return
    }
    if (found.length === count) this.equals.set(before as object, after as object)
  }

  /** An idempotency key is the run's id, a colon, and the step's id. */
  private areKeysOfOneStep(before: unknown, after: unknown): boolean {
    if (!this.runIds || typeof before !== 'string') return false
    const [one, other] = this.runIds
    return before.startsWith(`${one}:`) && after === other + before.slice(one.length)
  }
}

function* pairUp(left: Entries, right: Entries): Generator<[string, unknown, unknown]> {
  const at = (entries: Entries, index = Infinity): unknown =>
    index < entries.size ? entries.valueAt(index) : ABSENT
  if (left.isList) {
    for (let index = 0; index < Math.max(left.size, right.size); index++)
      yield [String(index), at(left, index), at(right, index)]
    return
  }
  const unpaired = new Map(Array.from({ length: right.size }, (_, index) => [right.labelAt(index), index]))
  for (let index = 0; index < left.size; index++) {
    const label = left.labelAt(index)
    yield [label, left.valueAt(index), at(right, unpaired.get(label))]
    unpaired.delete(label)
  }
  for (const [label, index] of unpaired) yield [label, ABSENT, right.valueAt(index)]
}

/** Pairs entries by key. A label is only a summary, which two keys may share. */
function* pairUpMaps(left: AnyMap, right: AnyMap): Generator<[string, unknown, unknown]> {
  const unpaired = new Map(right)
  const twinOf = (key: object): unknown => {
    for (const other of unpaired.keys()) if (isEqual(key, other)) return other
    return ABSENT
  }
  for (const [key, value] of left) {
    const twin = isObject(key) ? twinOf(key) : key
    yield [summarize(key), value, unpaired.has(twin) ? unpaired.get(twin) : ABSENT]
    unpaired.delete(twin)
  }
  for (const [key, value] of unpaired) yield [summarize(key), ABSENT, value]
}

/** Long texts are cut to the part around their first difference. */
function describeBoth(before: unknown, after: unknown): Omit<Difference, 'path'> {
  if (typeof before !== 'string' || typeof after !== 'string')
    return { before: describe(before), after: describe(after) }
  let shared = 0
  while (before[shared] === after[shared]) shared++
  const start =
    Math.max(before.length, after.length) > CONTEXT.length ? Math.max(0, shared - CONTEXT.before) : 0
  const end = start + CONTEXT.length
  const excerpt = (text: string): string =>
    `${start > 0 ? '…' : ''}${JSON.stringify(text.slice(start, end))}${end < text.length ? '…' : ''}`
  return { before: excerpt(before), after: excerpt(after) }
}

function describe(value: unknown): string | undefined {
  if (value === ABSENT) return undefined
  return typeof value === 'string' || entriesOf(value)
    ? summarize(value, CONTEXT.length)
    : describeScalar(value)
}
