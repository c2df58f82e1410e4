import { copyValue } from './copy-value'
import { isEqual } from './is-equal'
import { kindOf } from './kind-of'
import { type AnyRecord, emptyLike, isObject, readField, setOwn } from './records'

/** Deeper values, and so all cyclic ones, are shadowed whole and share nothing with earlier shadows. */
const MAX_SHARED_DEPTH = 200

interface Twin {
  shadow: object | undefined
  /** The shadows of a map's or set's entries, or an object's keys: what the next comparison needs. */
  parts: unknown[]
  pass: number
  owners: string | Set<string> | undefined
}

const NO_PARTS: unknown[] = []

/**
 * Takes shadows: immutable copies of values as they are now. A new shadow shares every part that has
 * not changed with the last one, so `take(value) === earlierShadow` says that nothing changed.
 */
export class Shadows {
  /** Owners that hold an object which was found changed. Whoever acts on one removes it. */
  readonly staleOwners = new Set<string>()
  private readonly twins = new WeakMap<object, Twin>()
  private pass = 0
  private owner: string | undefined

  /** `owner` names the key that holds the value, so that a change made through another key is noticed. */
  take<Value>(value: Value, owner?: string): Value {
    if (!isObject(value)) return value
    this.pass++
    this.owner = owner
    try {
      return this.visit(value, 0) as Value
    } catch {
      return this.takeWhole(value) as Value
    }
  }

  /** A number that changes whenever a shadow is taken of `value`, or of something that holds it. */
  lastTaken(value: object): number {
    return this.twins.get(value)?.pass ?? 0
  }

  ownersOf(value: object): Iterable<string> {
    const owners = this.twins.get(value)?.owners ?? []
    return typeof owners === 'string' ? [owners] : owners
  }

  private takeWhole(value: object): object {
    try {
      const twin = this.twinOf(value)
      twin.parts = NO_PARTS
      return this.update(twin, wholeShadow(value, twin))
    } catch {
      // A getter threw. Watching a run must not change its result, so the value is kept by reference.
      return value
    }
  }

  private twinOf(value: object): Twin {
    const { owner } = this
    let twin = this.twins.get(value)
    if (!twin) {
      twin = { shadow: undefined, parts: NO_PARTS, pass: 0, owners: owner }
      this.twins.set(value, twin)
    } else if (owner !== undefined && twin.owners !== owner) {
      twin.owners = (
        typeof twin.owners === 'object' ? twin.owners : new Set(twin.owners ? [twin.owners] : [])
      ).add(owner)
    }
    return twin
  }

  private update(twin: Twin, shadow: object): object {
    if (twin.shadow && twin.shadow !== shadow && twin.owners !== undefined) {
      for (const owner of typeof twin.owners === 'string' ? [twin.owners] : twin.owners)
        this.staleOwners.add(owner)
    }
    twin.shadow = shadow
    twin.pass = this.pass
    return shadow
  }

  private visit(value: unknown, depth: number): unknown {
    if (!isObject(value)) return value
    if (depth > MAX_SHARED_DEPTH) throw new RangeError('Too deep to share')
    const twin = this.twinOf(value)
    if (twin.pass === this.pass) return twin.shadow
    switch (kindOf(value)) {
      case 'opaque':
        return value
      case 'array':
        return this.update(twin, this.visitArray(value as unknown[], twin, depth + 1))
      case 'object':
        return this.update(twin, this.visitRecord(value as AnyRecord, twin, depth + 1))
      case 'map':
      case 'set':
        return this.update(twin, this.visitCollection(value as Set<unknown>, twin, depth + 1))
      default:
        return this.update(twin, wholeShadow(value, twin))
    }
  }

  private visitArray(live: unknown[], twin: Twin, depth: number): object {
    const previous = twin.shadow as unknown[] | undefined
    let next = previous?.length === live.length ? undefined : live.slice()
    for (let index = 0; index < live.length; index++) {
      const item = this.visit(live[index], depth)
      if (!next && !Object.is(item, previous?.[index])) {
        next = live.slice()
        for (let same = 0; same < index; same++) if (isObject(next[same])) next[same] = previous?.[same]
      }
      if (next && isObject(item)) next[index] = item
    }
    return next ? Object.freeze(next) : (previous as object)
  }

  private visitRecord(live: AnyRecord, twin: Twin, depth: number): object {
    const previous = twin.shadow as AnyRecord | undefined
    const keys = Object.keys(live)
    let next =
      previous && twin.parts.length === keys.length && twin.parts !== NO_PARTS ? undefined : emptyLike(live)
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string
      const field = this.visit(readField(live, key), depth)
      if (!next && (key !== twin.parts[index] || !Object.is(field, previous?.[key]))) {
        next = emptyLike(live)
        for (const same of keys.slice(0, index)) setOwn(next, same, previous?.[same])
      }
      if (next) setOwn(next, key, field)
    }
    if (!next) return previous as object
    twin.parts = keys
    return Object.freeze(next)
  }

  private visitCollection(live: Map<unknown, unknown> | Set<unknown>, twin: Twin, depth: number): object {
    const parts: unknown[] = []
    for (const [key, value] of live.entries()) parts.push(this.visit(key, depth), this.visit(value, depth))
    const isSame = twin.parts.length === parts.length && twin.parts !== NO_PARTS
    if (twin.shadow && isSame && parts.every((part, at) => Object.is(part, twin.parts[at])))
      return twin.shadow
    twin.parts = parts
    const entries = new Map<unknown, unknown>()
    for (let index = 0; index < parts.length; index += 2) entries.set(parts[index], parts[index + 1])
    return live instanceof Map ? entries : new Set(entries.keys())
  }
}

function wholeShadow(live: object, twin: Twin): object {
  return twin.shadow && isEqual(live, twin.shadow, { keyOrder: true })
    ? twin.shadow
    : copyValue(live, { instances: true })
}
