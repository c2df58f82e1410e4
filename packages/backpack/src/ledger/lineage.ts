/** Who wrote a version of a key, and from what. A version that was read twice is one shared object. */
export interface Lineage {
  key: string
  /** 0 for a local value, which has no versions. */
  version: number
  /** `$input` for a value that was given to the run. */
  nodeId: string
  /** The versions that the writing visit had read by then. */
  from: Lineage[]
  /** The value was in a branch's local store. */
  local?: true
  /** `from` was forgotten along with the history of that time. */
  truncated?: true
}

/** The ledger's own record of a lineage. When old history is evicted, its `from` is emptied. */
export interface Origin extends Lineage {
  from: Origin[]
  /** The id by which events refer to a local value. */
  localId?: number
}

/** A copy without what only events need. */
export function toLineage({ localId: _, ...lineage }: Origin): Lineage {
  return lineage
}

export function truncate(origin: Origin): void {
  if (origin.from.length === 0) return
  origin.from = []
  origin.truncated = true
}

/** Each origin that `roots` lead back to, themselves included, once. */
export function ancestry(roots: Iterable<Origin>): Set<Origin> {
  const origins = new Set(roots)
  for (const origin of origins) for (const source of origin.from) origins.add(source)
  return origins
}

/** Each origin in the roots' ancestry, mapped to a copy that later evictions do not cut short. */
export function copyLineages(roots: Iterable<Origin>): Map<Origin, Lineage> {
  const copies = new Map(Array.from(ancestry(roots), (origin) => [origin, toLineage(origin)]))
  for (const copy of copies.values()) copy.from = copy.from.map((source) => copies.get(source) as Lineage)
  return copies
}
