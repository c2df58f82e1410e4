import { type AnyRecord, isObject, isPlainObject } from '@packflow/base'

/** Bytes of a file, and characters of its strings once YAML aliases are expanded. */
export const MAX_SIZE = 64 * 1024 * 1024
/** Objects and arrays inside one another. A sub-flow takes three levels. */
export const MAX_DEPTH = 400
/** Values once YAML aliases are expanded. */
export const MAX_VALUES = 5_000_000
/** Values in the text of a flow file. Loading copies each several times. */
export const MAX_FLOW_VALUES = 1_000_000
/** Brackets, commas, colons and dashes in YAML, and also its lines. Its parser needs far more memory than JSON's. */
export const MAX_YAML_MARKS = 1_000_000
export const MAX_MERGED_KEYS = 1_000_000

export const TOO_MUCH_YAML = `It is over the limit for YAML, of ${MAX_YAML_MARKS} lines or entries (commas in text count too). Write it as JSON, or split it.`
export const TOO_DEEP = `It nests deeper than the limit of ${MAX_DEPTH} levels, or contains itself.`

/** A part with no more values than this is quicker to read again than to remember. */
const SMALL = 16

interface Extent {
  values: number
  characters: number
  depth: number
}

/** Which limit `root` is over, if any. A large shared part is read once, however often it counts. */
export function describeExcess(root: unknown, maxValues = MAX_VALUES): string | undefined {
  const extents = new Map<object, Extent>()
  let isTooDeep = false

  function measure(container: object, level: number): Extent {
    const known = extents.get(container)
    if (known) return known
    const extent = { values: 1, characters: 0, depth: 1 }
    if (level > MAX_DEPTH) isTooDeep = true
    const values = Array.isArray(container)
      ? container
      : Object.keys(container).map((key) => (container as AnyRecord)[key])
    for (const value of values) {
      if (isTooDeep) break
      if (typeof value === 'string') extent.characters += value.length
      const inner = Array.isArray(value) || isPlainObject(value) ? measure(value, level + 1) : undefined
      extent.values += inner?.values ?? 1
      if (!inner) continue
      extent.characters += inner.characters
      extent.depth = Math.max(extent.depth, inner.depth + 1)
    }
    if (extent.values > SMALL) extents.set(container, extent)
    return extent
  }

  if (!isObject(root)) return undefined
  const { values, characters, depth } = measure(root, 1)
  if (isTooDeep || depth > MAX_DEPTH) return TOO_DEEP
  if (values <= maxValues && characters <= MAX_SIZE) return undefined
  return `With any aliases expanded, it is over the limit of ${maxValues} values or ${MAX_SIZE} characters.`
}
