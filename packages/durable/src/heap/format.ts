import type { Json } from '@packflow/base/internal'

/*
 * A run's values are stored as a graph of numbered objects, so that a change costs its own size and two
 * references to one object come back as one object. Each object is a kind and a flat list of parts.
 *
 * A part is a JSON primitive, `[]` for undefined, `[id]` for an object or a long text, `["hole"]`, or the
 * codec's form of another primitive. An op defines or changes one object:
 *
 *   [id, kind, baseId, ...edits]     its parts are `edits`, played over the parts of `baseId` (0 for none)
 *   [id, "t", baseId, length, tail]  a text: the first `length` characters of `baseId`, then `tail`
 *
 * An edit is a part to add, or ["keep", n], ["skip", n] or ["copy", n, firstId] for the next n parts of
 * the base. A copy is deep, and its objects take the ids from `firstId` on, parents before children.
 *
 * The edit ["lock", 0, lock] says that the object is frozen or sealed from now on (see locks.ts). It covers no
 * parts, so a release that does not know it passes over it. An object never takes a lock from its base.
 */

export type Part = Json
export type Op = [id: number, kind: HeapKind | 't', baseId: number, ...edits: Json[]]

/** Array, object, null-prototype object, map, set, and a leaf: one part, the codec's text of the value. */
export type HeapKind = 'a' | 'o' | 'd' | 'm' | 's' | 'l'

export const HOLE = Symbol('hole')

/** A string this long is stored once and referred to. */
export const MIN_TEXT_LENGTH = 48
