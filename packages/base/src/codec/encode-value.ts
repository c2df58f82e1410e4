import { PackflowError } from '../errors/packflow-error'
import { type ClassCodec, classCodecOf } from '../values/class-registry'
import { errorFields } from '../values/error-fields'
import { type Bytes, bytesOf, describeType, kindOf } from '../values/kind-of'
import { type AnyRecord, isObject, setOwn } from '../values/records'
import { CodecError, type KeyPath } from './codec-error'
import { builtInClass, ERROR_CLASSES, type Json, MAX_DEPTH, TAG, TYPED_ARRAYS } from './format'

type JsonRecord = Record<string, Json>

const LONG_TEXT = 100

function tagged(tag: string, value?: Json, className?: string): JsonRecord {
  const record: JsonRecord = { [TAG]: tag }
  if (className !== undefined) record.class = className
  if (value !== undefined) record.value = value
  return record
}

/** Where an object was first written, so that it can move to the shared table when it appears again. */
interface Occurrence {
  parent: Json[] | JsonRecord
  key: string | number
  index?: number
  isWritten: boolean
}

/** Encodes values that belong to one document. An object that appears twice in it is written once. */
export class Encoder {
  /** What `{ $type: 'ref' }` points into. The document must store it beside its values. */
  readonly shared: Json[] = []
  private readonly seen: Map<object | string, Occurrence> | undefined
  private readonly minSharedLength: number
  private path: (string | number)[] = []

  /**
   * Without `references`, an object is written again wherever it appears, so a cycle cannot be encoded. With
   * `sharesTexts`, a long string is also written only once.
   */
  constructor({ references, sharesTexts = false }: { references: boolean; sharesTexts?: boolean }) {
    this.seen = references ? new Map() : undefined
    this.minSharedLength = sharesTexts ? LONG_TEXT : Infinity
  }

  /** Writes the value to `parent[key]`. If it appears again later, that entry is replaced by a reference. */
  write(parent: Json[] | JsonRecord, key: string | number, value: unknown, path: KeyPath = []): void {
    this.path = [...path]
    this.place(parent, key, value)
  }

  private place(parent: Json[] | JsonRecord, key: string | number, value: unknown): void {
    const isLongText = typeof value === 'string' && value.length >= this.minSharedLength
    const earlier = (isLongText || isObject(value)) && this.seen?.get(value as object)
    if (earlier) {
      setOwn(parent, key as string, this.reference(earlier, value as object))
      return
    }
    if (!isObject(value)) {
      if (isLongText) this.seen?.set(value as string, { parent, key, isWritten: true })
      setOwn(parent, key as string, this.primitive(value))
      return
    }
    if (this.path.length > MAX_DEPTH) {
      throw new CodecError('encode', this.path.slice(0, 5), `it nests deeper than ${MAX_DEPTH} levels.`)
    }
    const occurrence: Occurrence = { parent, key, isWritten: false }
    this.seen?.set(value, occurrence)
    setOwn(parent, key as string, this.object(value))
    occurrence.isWritten = true
    if (occurrence.index !== undefined) this.moveToShared(occurrence, occurrence.index)
  }

  private reference(occurrence: Occurrence, value: object): Json {
    if (!occurrence.isWritten && classCodecOf(value)) {
      this.refuse(
        `it leads back to the ${describeType(value)} that holds it. Leave it out in that class's encode.`,
      )
    }
    if (occurrence.index === undefined) {
      occurrence.index = this.shared.push(null) - 1
      if (occurrence.isWritten) this.moveToShared(occurrence, occurrence.index)
    }
    return tagged('ref', occurrence.index)
  }

  private moveToShared({ parent, key }: Occurrence, index: number): void {
    this.shared[index] = (parent as JsonRecord)[key] as Json
    setOwn(parent, key as string, tagged('ref', index))
  }

  private primitive(value: unknown): Json {
    if (value === undefined) return tagged('undefined')
    if (typeof value === 'bigint') return tagged('BigInt', String(value))
    if (Object.is(value, -0)) return tagged('Number', '-0')
    if (typeof value === 'number' && !Number.isFinite(value)) return tagged('Number', String(value))
    if (typeof value === 'function' || typeof value === 'symbol') {
      this.refuse(`it is a ${typeof value}. Keep it out of saved state, for example in a field of the node.`)
    }
    return value as Json
  }

  private object(value: object): Json {
    switch (kindOf(value)) {
      case 'array':
        if (/\D/.test(Object.keys(value).at(-1) ?? ''))
          this.refuse('it is an array with named fields. Keep those in an object.')
        return this.list(value as unknown[])
      case 'object':
        if (Object.getPrototypeOf(value) === null) return tagged('Dictionary', this.fields(value))
        return Object.hasOwn(value, TAG) ? tagged('Object', this.fields(value)) : this.fields(value)
      case 'map':
        return tagged('Map', this.list([...(value as Map<unknown, unknown>)]))
      case 'set':
        return tagged('Set', this.list([...(value as Set<unknown>)]))
      case 'date':
        return tagged('Date', (value as Date).toJSON())
      case 'bytes':
        return tagged('Bytes', toBase64(bytesOf(value as Bytes)), bytesClassOf(value))
      case 'error': {
        const base = ERROR_CLASSES.find((name) => value instanceof builtInClass<ErrorConstructor>(name))
        return tagged(
          'Error',
          this.fields(errorFields(value as Error)),
          value instanceof PackflowError ? 'PackflowError' : base,
        )
      }
      case 'registered': {
        const codec = classCodecOf(value) as ClassCodec
        const instance = tagged('Instance', undefined, codec.name)
        this.place(instance, 'value', this.dataOf(value, codec))
        return instance
      }
      default: {
        const type = describeType(value)
        return this.refuse(
          `it is a ${type}. Store plain data, or call registerClass(${type}, { name, encode, decode }).`,
        )
      }
    }
  }

  private dataOf(instance: object, codec: ClassCodec): unknown {
    try {
      return codec.encode(instance)
    } catch (cause) {
      throw new CodecError('encode', this.path, `the encode of "${codec.name}" threw ${String(cause)}.`, {
        cause,
      })
    }
  }

  private list(items: unknown[]): Json[] {
    const encoded: Json[] = []
    for (let index = 0; index < items.length; index++) {
      this.path.push(index)
      if (index in items) this.place(encoded, index, items[index])
      else encoded[index] = tagged('hole')
      this.path.pop()
    }
    return encoded
  }

  private fields(record: object): JsonRecord {
    const symbol = Object.getOwnPropertySymbols(record).find((key) =>
      ({}).propertyIsEnumerable.call(record, key),
    )
    if (symbol) this.refuse(`it has the key ${String(symbol)}. Use a string key.`)
    const encoded: JsonRecord = {}
    for (const key of Object.keys(record)) {
      this.path.push(key)
      this.place(encoded, key, (record as AnyRecord)[key])
      this.path.pop()
    }
    return encoded
  }

  private refuse(problem: string): never {
    throw new CodecError('encode', this.path, problem)
  }
}

function bytesClassOf(value: object): string {
  if (!ArrayBuffer.isView(value)) return 'ArrayBuffer'
  if (describeType(value) === 'Buffer') return 'Buffer'
  return (
    TYPED_ARRAYS.find((name) => value instanceof builtInClass<Uint8ArrayConstructor>(name)) ?? 'Uint8Array'
  )
}

function toBase64(bytes: Uint8Array): string {
  let binary = ''
  for (let start = 0; start < bytes.length; start += 8192) {
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192))
  }
  return btoa(binary)
}

/**
 * Turns a value into data that survives `JSON.stringify`. Plain JSON stays as it is, and shared objects and
 * cycles are kept. If part of the value could not be restored, it throws a `CodecError` with that part's
 * path.
 *
 * @example
 * ```ts
 * import { encodeValue } from 'packflow'
 *
 * console.log(JSON.stringify(encodeValue(new Set(['a'])))) // {"$type":"Set","value":["a"]}
 * ```
 */
export function encodeValue(value: unknown): Json {
  const encoder = new Encoder({ references: true })
  const graph: JsonRecord = { [TAG]: 'Graph', shared: encoder.shared }
  encoder.write(graph, 'value', value)
  return encoder.shared.length > 0 ? graph : (graph.value as Json)
}
