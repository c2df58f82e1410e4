import { type AnyRecord, type ClassCodec, describeType, isObject } from '@packflow/base'
import {
  blankErrorLike,
  classCodecOf,
  emptyLike,
  errorFields,
  kindOf,
  normalizeName,
  seriesOf,
  setErrorField,
  setOwn,
} from '@packflow/base/internal'
import { isSecretName } from './secret-names'
import { REDACTED, type Secrets } from './secrets'

const MAX_DEPTH = 200
const MAX_SINGLES = 1000
/** A weak map that held a value under itself would keep it alive until the next full garbage collection. */
const CLEAN = Symbol()
const NO_NAMES: readonly string[] = Object.freeze([])

/** Makes values fit for an event: no secrets, and a labelled placeholder for what the codec cannot hold. */
export class Redactor {
  private shown = new WeakMap<object, unknown>()
  /** For each series of a growing list's shadows, how many items are known to have nothing to hide. */
  private cleanLengths = new WeakMap<object, number>()
  private revision = 0
  private cuts = 0
  private readonly singles = new Map<string, readonly string[]>()

  constructor(
    private readonly secrets: Secrets,
    /** Normalized names of fields to hide, beyond the built-in ones. */
    private readonly extraNames: ReadonlySet<string>,
  ) {}

  text(text: string): string {
    return this.secrets.scrub(text)
  }

  /** Keys or actions. Most lists have one name or none, and those are shared between events. */
  names(names: readonly string[]): readonly string[] {
    if (names.length === 0) return NO_NAMES
    if (names.length > 1) return [...new Set(names)].map((name) => this.text(name))
    const shown = this.text(names[0] as string)
    let list = this.singles.get(shown)
    if (!list) {
      list = Object.freeze([shown])
      if (this.singles.size < MAX_SINGLES) this.singles.set(shown, list)
    }
    return list
  }

  /** Takes a shadow, not a live value: each object is examined once, and is reused if it is clean. */
  show<Value>(shadow: Value): Value {
    return this.showField(undefined, shadow) as Value
  }

  /** Like `show`, for the value of a field whose name may make it a secret. */
  showField(name: string | undefined, shadow: unknown): unknown {
    if (this.revision !== this.secrets.revision) {
      this.revision = this.secrets.revision
      this.shown = new WeakMap()
      this.cleanLengths = new WeakMap()
    }
    return this.field(name, shadow, 0)
  }

  private isSecret(name: string): boolean {
    const { extraNames } = this
    return (
      isSecretName(name) ||
      this.secrets.keys.has(name) ||
      (extraNames.size > 0 && extraNames.has(normalizeName(name)))
    )
  }

  private field(name: unknown, value: unknown, depth: number): unknown {
    const couldBeSecret = value !== undefined && value !== null && typeof value !== 'boolean'
    return couldBeSecret && typeof name === 'string' && this.isSecret(name)
      ? REDACTED
      : this.value(value, depth)
  }

  private value(value: unknown, depth: number): unknown {
    if (typeof value === 'string') return this.text(value)
    if (typeof value === 'function' || typeof value === 'symbol') return `[${describeType(value)}]`
    if (!isObject(value)) return value
    if (depth > MAX_DEPTH) {
      this.cuts++
      return '[Too deep]'
    }
    const { cuts } = this
    let shown = this.shown.get(value)
    if (shown !== undefined) return shown === CLEAN ? value : shown
    this.shown.set(value, '[Circular]')
    try {
      shown = this.object(value, depth + 1)
    } catch {
      shown = '[Unreadable]'
    }
    // What was cut short here may fit whole where it appears higher up.
    if (this.cuts === cuts) this.shown.set(value, shown === value ? CLEAN : shown)
    else this.shown.delete(value)
    return shown
  }

  private object(value: object, depth: number): unknown {
    switch (kindOf(value)) {
      case 'object':
        return this.record(value as AnyRecord, depth)
      case 'array':
        return this.list(value as unknown[], depth)
      case 'set':
        return new Set(this.list([...(value as Set<unknown>)], depth))
      case 'map':
        return new Map(
          Array.from(value as Map<unknown, unknown>, ([key, item]) => [
            this.value(key, depth),
            this.field(key, item, depth),
          ]),
        )
      case 'error': {
        const error = blankErrorLike(value as Error)
        const fields = this.record(errorFields(value as Error), depth)
        for (const name of Object.keys(fields)) setErrorField(error, name, fields[name])
        return error
      }
      case 'registered': {
        const data = (classCodecOf(value) as ClassCodec).encode(value)
        const shown = this.value(data, depth)
        return Object.is(shown, data) ? value : shown
      }
      case 'opaque':
        return `[${describeType(value)}]`
      default:
        return value
    }
  }

  private list(items: unknown[], depth: number): readonly unknown[] {
    const series = seriesOf(items)
    const clean = (series && this.cleanLengths.get(series)) ?? 0
    let shown: unknown[] | undefined
    for (let index = clean; index < items.length; index++) {
      const value = this.value(items[index], depth)
      if (Object.is(value, items[index])) continue
      shown ??= items.slice()
      shown[index] = value
    }
    if (shown) return Object.freeze(shown)
    if (series && items.length > clean) this.cleanLengths.set(series, items.length)
    return items
  }

  private record(record: AnyRecord, depth: number): AnyRecord {
    const shown = emptyLike(record)
    let isClean = Object.getOwnPropertySymbols(record).length === 0
    for (const key of Object.keys(record)) {
      const name = this.text(key)
      const value = this.field(key, record[key], depth)
      isClean &&= name === key && Object.is(value, record[key])
      setOwn(shown, name, value)
    }
    return isClean ? record : Object.freeze(shown)
  }
}
