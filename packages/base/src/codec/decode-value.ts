import { PackflowError } from '../errors/packflow-error'
import { classCodecNamed } from '../values/class-registry'
import { blankError, setErrorField } from '../values/error-fields'
import { type AnyRecord, isObject, isPlainObject, setOwn } from '../values/records'
import { CodecError, type KeyPath } from './codec-error'
import { builtInClass, ERROR_CLASSES, MAX_DEPTH, TAG, TYPED_ARRAYS } from './format'

/** Called with a container before it is filled, so that a reference inside it can point back to it. */
type Announce = <Value>(value: Value) => Value

const unshared: Announce = (value) => value

/** Decodes the values of one document, given its table of shared objects. */
export class Decoder {
  private readonly decoded = new Map<number, unknown>()
  private readonly started = new Set<number>()
  private path: (string | number)[] = []

  constructor(private readonly shared: readonly unknown[]) {}

  read(json: unknown, path: KeyPath = []): unknown {
    this.path = [...path]
    try {
      return this.value(json, unshared)
    } catch (cause) {
      if (cause instanceof CodecError) throw cause
      throw new CodecError('decode', this.path, `the data is damaged (${String(cause)}).`, { cause })
    }
  }

  private value(json: unknown, announce: Announce): unknown {
    if (!isObject(json)) return json
    if (this.path.length > MAX_DEPTH + 1) this.refuse(`it nests deeper than ${MAX_DEPTH} levels.`)
    if (Array.isArray(json)) return this.fillList(json, announce([]))
    if (!Object.hasOwn(json, TAG)) return this.fillFields(json, announce({}), setOwn)
    return this.taggedValue(json as AnyRecord, announce)
  }

  private taggedValue({ [TAG]: tag, value, class: className }: AnyRecord, announce: Announce): unknown {
    switch (tag) {
      case 'undefined':
        return undefined
      case 'Number':
        if (!/^(NaN|-?Infinity|-0)$/.test(this.text(value))) this.refuse('a number was expected.')
        return Number(value)
      case 'BigInt':
        return BigInt(this.text(value))
      case 'Date':
        if (value !== null && Number.isNaN(Date.parse(this.text(value)))) this.refuse('a date was expected.')
        return announce(new Date(value === null ? Number.NaN : this.text(value)))
      case 'Object':
        return this.fillFields(value, announce({}), setOwn)
      case 'Dictionary':
        return this.fillFields(value, announce(Object.create(null)), setOwn)
      case 'Map': {
        const map = announce(new Map())
        for (const entry of this.fillList(value, [])) {
          if (!Array.isArray(entry) || entry.length !== 2) this.refuse('a key and a value were expected.')
          map.set(entry[0], entry[1])
        }
        return map
      }
      case 'Set': {
        const set = announce(new Set())
        for (const item of this.fillList(value, [])) set.add(item)
        return set
      }
      case 'Bytes':
        return announce(this.bytes(this.text(value), this.text(className)))
      case 'Error': {
        const base = ERROR_CLASSES.find((name) => name === className) ?? 'Error'
        const { prototype } =
          className === 'PackflowError' ? PackflowError : builtInClass<ErrorConstructor>(base)
        return this.fillFields(value, announce(blankError(prototype)), setErrorField)
      }
      case 'Instance': {
        const codec = classCodecNamed(this.text(className))
        if (!codec)
          this.refuse(
            `its class "${className}" is not registered. Call registerClass before loading it.`,
            this.text(className),
          )
        return announce(codec.decode(this.value(value, unshared)))
      }
      case 'ref':
        return this.reference(value as number)
      default:
        return this.refuse(
          `its type ${JSON.stringify(tag)} is unknown. A newer Packflow may have written it.`,
        )
    }
  }

  private reference(index: number): unknown {
    if (typeof this.shared[index] === 'string') return this.shared[index]
    if (this.decoded.has(index)) return this.decoded.get(index)
    if (!isObject(this.shared[index]) || this.started.has(index)) this.refuse('a reference leads nowhere.')
    this.started.add(index)
    return this.value(this.shared[index], (value) => {
      this.decoded.set(index, value)
      return value
    })
  }

  private fillList(json: unknown, items: unknown[]): unknown[] {
    if (!Array.isArray(json)) this.refuse('a list was expected.')
    items.length = json.length
    for (const [index, item] of json.entries()) {
      if (item?.[TAG] === 'hole') continue
      this.path.push(index)
      items[index] = this.value(item, unshared)
      this.path.pop()
    }
    return items
  }

  private fillFields<Target>(
    json: unknown,
    target: Target,
    set: (target: Target, key: string, value: unknown) => void,
  ): Target {
    if (!isPlainObject(json)) this.refuse('an object was expected.')
    for (const key of Object.keys(json)) {
      this.path.push(key)
      set(target, key, this.value(json[key], unshared))
      this.path.pop()
    }
    return target
  }

  private bytes(base64: string, className: string): object {
    const { buffer } = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
    if (className === 'ArrayBuffer') return buffer
    if (className === 'Buffer') return globalThis.Buffer?.from(buffer) ?? new Uint8Array(buffer)
    if (!TYPED_ARRAYS.includes(className)) this.refuse(`"${className}" is no kind of bytes.`)
    return new (builtInClass<Uint8ArrayConstructor>(className))(buffer)
  }

  private text(json: unknown): string {
    return typeof json === 'string' ? json : this.refuse('a string was expected.')
  }

  private refuse(problem: string, unregisteredClass?: string): never {
    throw new CodecError('decode', this.path.slice(0, 20), problem, { unregisteredClass })
  }
}

/**
 * Restores the value that `encodeValue` was given. Throws a `CodecError` if the data is damaged, or names a
 * class that is not registered.
 *
 * @example
 * ```ts
 * import { decodeValue, encodeValue } from 'packflow'
 *
 * const text = JSON.stringify(encodeValue(new Map([['tents', 4n]])))
 * console.log(decodeValue(JSON.parse(text))) // Map(1) { 'tents' => 4n }
 * ```
 */
export function decodeValue(json: unknown): unknown {
  const isGraph = isPlainObject(json) && json[TAG] === 'Graph' && Array.isArray(json.shared)
  return isGraph ? new Decoder(json.shared as unknown[]).read(json.value) : new Decoder([]).read(json)
}
