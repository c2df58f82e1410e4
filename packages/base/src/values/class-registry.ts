import { PackflowError } from '../errors/packflow-error'

/** How instances of one class are turned into data and back. */
export interface ClassCodec<Instance = unknown, Data = unknown> {
  /** Written into saved data, so it must stay the same for as long as that data is kept. */
  name: string
  /** Returns anything that the codec can hold. */
  encode(instance: Instance): Data
  decode(data: Data): Instance
}

interface Registry {
  byPrototype: WeakMap<object, ClassCodec>
  byName: Map<string, ClassCodec>
}

const REGISTRY = Symbol.for('packflow.classes')

// Global, so that a class registered through one installed copy is known to the others.
function registry(): Registry {
  const holder = globalThis as { [REGISTRY]?: Registry }
  holder[REGISTRY] ??= { byPrototype: new WeakMap(), byName: new Map() }
  return holder[REGISTRY]
}

/**
 * Lets instances of a class (not of its subclasses) be saved, recorded in history and shown in
 * events. Registering a name again replaces the way that name is decoded.
 *
 * @example
 * ```ts
 * import { decodeValue, encodeValue, registerClass } from 'packflow'
 *
 * registerClass(URL, { name: 'URL', encode: (url) => url.href, decode: (href) => new URL(href) })
 * console.log(decodeValue(encodeValue(new URL('https://example.com'))) instanceof URL) // true
 * ```
 */
export function registerClass<Instance extends object, Data>(
  type: { prototype: Instance },
  codec: ClassCodec<Instance, Data>,
): void {
  const isComplete = codec?.name && typeof codec.encode === 'function' && typeof codec.decode === 'function'
  if (typeof type !== 'function' || !isComplete) {
    throw new PackflowError('INVALID_OPTION', 'Call registerClass(MyClass, { name, encode, decode }).')
  }
  registry().byPrototype.set((type as { prototype: object }).prototype, codec)
  registry().byName.set(codec.name, codec)
}

export function classCodecOf(instance: object): ClassCodec | undefined {
  return registry().byPrototype.get(Object.getPrototypeOf(instance))
}

export function classCodecNamed(name: string): ClassCodec | undefined {
  return registry().byName.get(name)
}
