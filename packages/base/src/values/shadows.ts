import { copyValue } from './copy-value'
import { isDeeplyFrozen } from './deep-freeze'
import { FlatItems, hasFields } from './flat-items'
import { isEqual } from './is-equal'
import { type Kind, kindOf } from './kind-of'
import { type AnyRecord, emptyLike, isObject, readField, setOwn } from './records'

/** A deeper value, which includes any cyclic one, is copied whole. Its shadow shares nothing with earlier ones. */
const MAX_SHARED_DEPTH = 200

const LONG_LIST = 32

/**
 * Speeds up the comparison of a long list. It avoids a lookup for each item, and reading a frozen array, which
 * is slow.
 */
interface ListMirror {
  readonly twins: (Twin | undefined)[]
  readonly items: unknown[]
  /** `items` has changed since the list's shadow was made. */
  isAhead: boolean
  series: object
  /** The first items, as far as they are flat and have no owner but `owner`. */
  readonly flat: FlatItems
  owner: string | undefined
}

const seriesByShadow = new WeakMap<object, object>()

/**
 * While a long list is only added to, its shadows belong to one series. Each of them then starts with all the
 * items of the earlier ones.
 */
export function seriesOf(shadow: unknown): object | undefined {
  return seriesByShadow.get(shadow as object)
}

interface Twin {
  readonly live: object
  /** A deeply frozen value is `constant`, and is never compared again. */
  kind: Kind | 'constant'
  shadow: object | undefined
  /** What the next comparison needs: each key, and its value's shadow. */
  parts: unknown[]
  /** It is a plain object that holds no other. */
  isFlat: boolean
  /** It was frozen when `locked` last got it. */
  isFrozen: boolean
  /** The one list that may pass over it while its fields stay the same. */
  flatIn: FlatItems | undefined
  mirror: ListMirror | undefined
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
  /**
   * If this is set, it collects the objects that may have been frozen or sealed since their last shadow, which no
   * shadow shows. Whoever acts on one removes it.
   */
  locked: Set<object> | undefined = undefined
  /** How many items and fields the last `take` went through. */
  lastSize = 0
  private readonly twins = new WeakMap<object, Twin>()
  /** For each owner that holds an object, those of its objects that another owner holds too. */
  private readonly shared = new Map<string, Set<Twin> | undefined>()
  private pass = 0
  private owner: string | undefined

  /** `onShare` is told the owners of an object each time that it gains another. It takes the place of `release`. */
  constructor(private readonly onShare?: (owners: ReadonlySet<string>) => void) {}

  /** `owner` names the key that holds the value, so that a change made through another key is noticed. */
  take<Value>(value: Value, owner?: string): Value {
    this.lastSize = 0
    if (!isObject(value)) return value
    this.pass++
    this.owner = owner
    if (owner !== undefined && !this.shared.has(owner)) this.shared.set(owner, undefined)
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

  /**
   * Call straight after taking the shadow of `value`, which `owner` now holds. Returns the objects that have left
   * that owner, and that another may still hold.
   */
  release(owner: string, value: unknown): object[] | undefined {
    const twins = this.shared.get(owner)
    if (!isObject(value)) this.shared.delete(owner)
    if (!twins) return undefined
    const gone = [...twins].filter((twin) => !isObject(value) || twin.pass !== this.pass)
    for (const twin of gone) {
      twins.delete(twin)
      ;(twin.owners as Set<string>).delete(owner)
    }
    return gone.map(({ live }) => live)
  }

  private takeWhole(value: object): object {
    try {
      const twin = this.twinOf(value)
      twin.parts = NO_PARTS
      twin.isFlat = false
      twin.mirror = undefined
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
      twin = {
        live: value,
        kind: kindOf(value),
        shadow: undefined,
        parts: NO_PARTS,
        isFlat: false,
        isFrozen: false,
        flatIn: undefined,
        mirror: undefined,
        pass: 0,
        owners: owner,
      }
      this.twins.set(value, twin)
    } else if (twin.owners === undefined) twin.owners = owner
    else if (owner !== undefined && twin.owners !== owner) this.share(twin, owner)
    return twin
  }

  private share(twin: Twin, owner: string): void {
    twin.flatIn?.compare([])
    if (typeof twin.owners === 'string' && !this.shared.has(twin.owners)) {
      // Its last owner holds no object any more.
      twin.owners = owner
      return
    }
    const owners = typeof twin.owners === 'object' ? twin.owners : new Set([twin.owners as string])
    if (owners.has(owner)) return
    twin.owners = owners.add(owner)
    if (twin.kind === 'opaque' || twin.kind === 'constant') return
    this.onShare?.(owners)
    if (this.onShare) return
    for (const each of owners.size === 2 ? owners : [owner])
      if (this.shared.has(each)) this.shared.set(each, (this.shared.get(each) ?? new Set<Twin>()).add(twin))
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
    return isObject(value) ? this.visitTwin(this.twinOf(value), depth) : value
  }

  private visitTwin(twin: Twin, depth: number): object {
    // Its class may have been registered since.
    if (twin.kind === 'opaque') twin.kind = kindOf(twin.live)
    const { live, shadow, kind } = twin
    if (depth > MAX_SHARED_DEPTH) throw new RangeError('Too deep to share')
    if (kind === 'opaque') return live
    if (this.locked) this.noteLock(twin, depth === 0)
    if (twin.pass === this.pass || kind === 'constant') return shadow as object
    if (kind === 'object') this.update(twin, this.visitRecord(live as AnyRecord, twin, depth + 1))
    else if (kind === 'array') this.update(twin, this.visitArray(live as unknown[], twin, depth + 1))
    else if (kind === 'map' || kind === 'set')
      this.update(twin, this.visitCollection(live as Set<unknown>, twin, depth + 1))
    else this.update(twin, wholeShadow(live, twin))
    if ((!shadow || depth === 0) && isDeeplyFrozen(live)) twin.kind = 'constant'
    return twin.shadow as object
  }

  /** Returns whether the object is locked. One that is frozen is collected again only as a whole value. */
  private noteLock(twin: Twin, isWhole: boolean): boolean {
    if (twin.isFrozen && !isWhole) return true
    if (Object.isExtensible(twin.live)) return false
    twin.isFrozen = Object.isFrozen(twin.live)
    this.locked?.add(twin.live)
    return true
  }

  private visitArray(live: unknown[], twin: Twin, depth: number): object {
    const previous = twin.shadow as unknown[] | undefined
    this.lastSize += live.length
    if (twin.mirror || live.length > LONG_LIST) return this.visitLongList(live, twin, depth)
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

  private visitLongList(live: unknown[], twin: Twin, depth: number): object {
    twin.mirror ??= {
      twins: [],
      items: twin.shadow ? (twin.shadow as unknown[]).slice() : [],
      isAhead: !twin.shadow,
      series: {},
      flat: new FlatItems(),
      owner: this.owner,
    }
    const { mirror } = twin
    const { twins, items, flat } = mirror
    const { pass, owner } = this
    const known = items.length
    if (known !== live.length) mirror.isAhead = true
    if (known > live.length) mirror.series = {}
    items.length = live.length
    twins.length = live.length
    const isSameOwner = owner === undefined || owner === mirror.owner
    flat.compare(isSameOwner ? live : [], this.locked !== undefined)
    if (!isSameOwner) mirror.owner = owner
    for (let index = flat.count; index < live.length; index++) {
      let item = live[index]
      if (isObject(item)) {
        let inner = twins[index]
        if (inner === undefined || inner.live !== item || (inner.owners !== owner && owner !== undefined)) {
          inner = this.twinOf(item)
          twins[index] = inner
        }
        if (inner.isFlat && hasFields(item as AnyRecord, inner.parts, 0, inner.parts.length)) {
          inner.pass = pass
          const isNext = !(this.locked && this.noteLock(inner, false)) && index === flat.count
          if (isNext && inner.owners === mirror.owner && (inner.flatIn ?? flat) === flat) {
            inner.flatIn = flat
            flat.add(item, inner.parts)
          }
          if (inner.shadow === items[index]) continue
          item = inner.shadow
        } else item = this.visitTwin(inner, depth)
      } else if (index === flat.count && item !== undefined) flat.add(item)
      const isHole = item === undefined && !(index in live)
      if (Object.is(item, items[index]) && (item !== undefined || isHole !== index in items)) continue
      if (isHole) delete items[index]
      else items[index] = item
      mirror.isAhead = true
      if (index < known) mirror.series = {}
    }
    if (!mirror.isAhead) return twin.shadow as object
    mirror.isAhead = false
    const shadow = Object.freeze(items.slice())
    seriesByShadow.set(shadow, mirror.series)
    return shadow
  }

  private visitRecord(live: AnyRecord, twin: Twin, depth: number): object {
    let { parts } = twin
    let isSame = parts !== NO_PARTS
    if (!isSame) parts = []
    let at = 0
    let isFlat = true
    for (const key in live) {
      if (!Object.hasOwn(live, key)) continue
      let field = readField(live, key)
      if (isObject(field)) {
        isFlat = false
        field = this.visit(field, depth)
      }
      if (isSame && (key !== parts[at] || !Object.is(field, parts[at + 1]))) {
        isSame = false
        parts = parts.slice(0, at)
      }
      if (!isSame) parts.push(key, field)
      at += 2
    }
    this.lastSize += at >> 1
    twin.isFlat = isFlat
    if (isSame && at === parts.length) return twin.shadow as object
    twin.parts = isSame ? parts.slice(0, at) : parts
    const next = emptyLike(live)
    for (let index = 0; index < at; index += 2) setOwn(next, parts[index] as string, parts[index + 1])
    return Object.freeze(next)
  }

  private visitCollection(live: Map<unknown, unknown> | Set<unknown>, twin: Twin, depth: number): object {
    const parts: unknown[] = []
    for (const [key, value] of live.entries()) parts.push(this.visit(key, depth), this.visit(value, depth))
    this.lastSize += live.size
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
