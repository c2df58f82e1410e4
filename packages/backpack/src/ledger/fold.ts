import { type AnyRecord, isObject } from '@packflow/base'
import { emptyLike, kindOf, seriesOf, setOwn } from '@packflow/base/internal'
import type { Version } from './state'

/*
 * History would hold a whole copy of a list for each item that was pushed to it. So a large value that is no
 * longer current is folded into a tree of short lists, most of which it shares with the version before it.
 */

const WIDTH = 32
/** Bounds the search for large containers, and so ends it in a cyclic value. */
const MAX_DEPTH = 12
const HOLE = Symbol()

class Folded {
  constructor(
    /** An empty container of the same kind. */
    readonly blank: object,
    readonly tree: readonly unknown[],
    /** How many parts each of the tree's children stands for. */
    readonly span: number,
    readonly length: number,
    readonly series: object | undefined,
  ) {}
}

const foldsByShadow = new WeakMap<object, Folded>()
const foldsBefore = new WeakMap<Version, Folded>()

/** From now on, `old` builds its shadow each time that it is read. `next` has replaced it. */
export function foldVersion(old: Version, next: Version): void {
  const folded = fold(old.shadow, foldsBefore.get(old), 0)
  if (!(folded instanceof Folded)) return
  foldsBefore.set(next, folded)
  Object.defineProperty(old, 'shadow', { get: readerOf(folded), enumerable: true })
}

function readerOf(folded: Folded): () => unknown {
  return () => unfold(folded, new Map())
}

/** If the shadow holds nothing large, it is returned as it is. */
function fold(shadow: unknown, earlier: unknown, depth: number): unknown {
  if (!isObject(shadow) || depth > MAX_DEPTH) return shadow
  const known = foldsByShadow.get(shadow)
  if (known) return known
  const parts = partsOf(shadow)
  if (!parts) return shadow
  let span = 1
  while (span * WIDTH < parts.length) span *= WIDTH
  const like = earlier instanceof Folded && earlier.span === span ? earlier.tree : []
  const series = seriesOf(shadow)
  const isGrown = like.length > 0 && series && series === (earlier as Folded).series
  const shared = isGrown ? Math.min((earlier as Folded).length, parts.length) : 0
  const tree = treeOf({ parts, shared, depth: depth + 1 }, 0, span, like)
  if (span === 1 && !tree.some((part) => part instanceof Folded)) return shadow
  const folded = new Folded(blankLike(shadow), tree, span, parts.length, series)
  foldsByShadow.set(shadow, folded)
  return folded
}

interface Source {
  readonly parts: readonly unknown[]
  /** How many of the first parts are known to be those of the earlier tree. */
  readonly shared: number
  readonly depth: number
}

/** The tree for the parts from `start` on, or `like` if that is the same. */
function treeOf(source: Source, start: number, span: number, like: readonly unknown[]): readonly unknown[] {
  const { parts, shared, depth } = source
  if (start + span * WIDTH <= shared) return like
  const length = Math.min(WIDTH, Math.ceil((parts.length - start) / span))
  let tree = length === like.length ? undefined : new Array<unknown>(length)
  for (let at = 0; at < length; at++) {
    const earlier = like[at]
    let child: unknown
    if (span > 1) child = treeOf(source, start + at * span, span / WIDTH, (earlier ?? []) as unknown[])
    else {
      child = parts[start + at]
      if (child === undefined && !(start + at in parts)) child = HOLE
      else if (child !== earlier) child = fold(child, earlier, depth)
    }
    if (!tree && !Object.is(child, earlier)) tree = like.slice()
    if (tree) tree[at] = child
  }
  return tree ?? like
}

function partsOf(shadow: object): readonly unknown[] | undefined {
  const kind = kindOf(shadow)
  if (kind === 'set') return [...(shadow as Set<unknown>)]
  const parts: unknown[] = []
  if (kind === 'map') for (const [key, value] of shadow as Map<unknown, unknown>) parts.push(key, value)
  // A shadow that is not frozen belongs to a cyclic value, and was copied whole.
  else if (!Object.isFrozen(shadow)) return undefined
  else if (kind === 'array') return shadow as unknown[]
  else if (kind === 'object')
    for (const key of Object.keys(shadow)) parts.push(key, (shadow as AnyRecord)[key])
  else return undefined
  return parts
}

function blankLike(shadow: object): object {
  if (Array.isArray(shadow)) return []
  if (shadow instanceof Map) return new Map()
  return shadow instanceof Set ? new Set() : emptyLike(shadow as AnyRecord)
}

function unfold(folded: Folded, built: Map<Folded, object>): object {
  let shadow = built.get(folded)
  if (shadow) return shadow
  const { blank, tree, span } = folded
  const flat = tree.flat(Math.round(Math.log(span) / Math.log(WIDTH)))
  const parts = flat.map((part) => (part instanceof Folded ? unfold(part, built) : part))
  if (Array.isArray(blank)) {
    for (const [at, part] of parts.entries()) if (part === HOLE) delete parts[at]
    shadow = Object.freeze(parts)
  } else if (blank instanceof Set) shadow = new Set(parts)
  else {
    shadow = blankLike(blank)
    for (let at = 0; at < parts.length; at += 2) {
      if (shadow instanceof Map) shadow.set(parts[at], parts[at + 1])
      else setOwn(shadow, parts[at] as string, parts[at + 1])
    }
    if (!(shadow instanceof Map)) Object.freeze(shadow)
  }
  built.set(folded, shadow)
  return shadow
}
