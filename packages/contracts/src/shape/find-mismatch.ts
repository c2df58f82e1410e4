import type { Shape, Variant } from './shape'

/** Where two shapes cannot agree, and what each has there. */
export interface Mismatch {
  /** Empty for the value itself, else like `[].views`. */
  readonly path: string
  readonly written: string
  readonly needed: string
}

const INSTANCE_TYPES = ['date', 'map', 'set']

/**
 * Returns a mismatch only if no written value can fit what is needed. An empty array does not count as
 * fitting.
 */
export function findMismatch(written: Shape, needed: Shape, path = ''): Mismatch | undefined {
  if (!written?.length || !needed?.length) return undefined
  let nested: Mismatch | undefined
  for (const have of written) {
    for (const want of needed) {
      if (!overlapOnSurface(have, want)) continue
      nested = findNestedMismatch(have, want, path)
      if (!nested) return undefined
    }
  }
  return nested ?? { path, written: describe(written), needed: describe(needed) }
}

function overlapOnSurface(a: Variant, b: Variant): boolean {
  if (a.type === b.type) return !a.literal || !b.literal || a.literal === b.literal
  // An object schema can accept an instance: a Map has a `size`.
  const types = [a.type, b.type]
  return types.includes('object') && types.some((type) => INSTANCE_TYPES.includes(type))
}

function findNestedMismatch(have: Variant, want: Variant, path: string): Mismatch | undefined {
  // A property that the writer does not declare proves nothing, since memory keeps unparsed values.
  for (const [name, shape] of Object.entries(have.properties ?? {})) {
    if (!Object.hasOwn(want.properties ?? {}, name)) continue
    const mismatch = findMismatch(shape, want.properties?.[name], `${path}.${name}`)
    if (mismatch) return mismatch
  }
  return findMismatch(have.items, want.items, `${path}[]`)
}

function describe(shape: readonly Variant[]): string {
  return [...new Set(shape.map(({ type, literal }) => literal ?? type))].join(' | ')
}
