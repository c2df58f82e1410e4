import fc from 'fast-check'

export const keys = fc.constantFrom(
  'a',
  'b',
  'c',
  '',
  '7',
  '__proto__',
  'constructor',
  '$type',
  'value',
  'toJSON',
)

export const leaves: fc.Arbitrary<unknown> = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    true,
    -0,
    Number.NaN,
    Infinity,
    -Infinity,
    'ref',
    'hole',
    'Graph',
    '\ud800',
  ),
  fc.double(),
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.bigInt(),
  fc.date(),
  fc.uint8Array({ maxLength: 5 }).map((bytes) => Buffer.from(bytes)),
  fc.uint8Array({ maxLength: 5 }).map((bytes) => bytes.buffer),
  fc.int16Array({ maxLength: 5 }).map((numbers) => numbers.subarray(1)),
  fc.float64Array({ maxLength: 3 }),
  fc.bigInt64Array({ maxLength: 3 }),
)

const blanks = {
  object: () => ({}),
  dictionary: () => Object.create(null),
  array: () => [],
  map: () => new Map(),
  set: () => new Set(),
  error: () => new RangeError('out of range'),
}

export function put(container: object, key: string, value: unknown): void {
  if (container instanceof Map) container.set(key === 'a' ? value : key, value)
  else if (container instanceof Set) container.add(value)
  // A long key leaves a hole.
  else if (Array.isArray(container)) container[container.length + (key.length > 6 ? 1 : 0)] = value
  else Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true })
}

/** Containers that hold leaves and each other. Without `cycles`, each holds only later ones. */
export function graphs({ cycles }: { cycles: boolean }): fc.Arbitrary<object[]> {
  const field = fc.record({ key: keys, leaf: leaves, link: fc.option(fc.nat(5), { freq: 2 }) })
  const plan = fc.record({
    blank: fc.constantFrom(...Object.values(blanks)),
    fields: fc.array(field, { maxLength: 4 }),
  })
  return fc.array(plan, { minLength: 1, maxLength: 6 }).map((plans) => {
    const containers: object[] = plans.map(({ blank }) => blank())
    for (const [index, { fields }] of plans.entries()) {
      const targets = containers.slice(cycles ? 0 : index + 1)
      for (const { key, leaf, link } of fields) {
        const linked = link === null ? undefined : targets[link % targets.length]
        put(containers[index] as object, key, linked ?? leaf)
      }
    }
    return containers
  })
}

function outline(value: unknown, part: (value: unknown) => string): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null)
    return `${typeof value} ${Object.is(value, -0) ? '-0' : value}`
  const type = Object.getPrototypeOf(value)?.constructor.name
  if (value instanceof Date) return `Date ${value.getTime()}`
  if (value instanceof ArrayBuffer) return `${type} ${new Uint8Array(value)}`
  if (ArrayBuffer.isView(value))
    return `${type} ${new Uint8Array(value.buffer, value.byteOffset, value.byteLength)}`
  const label = value instanceof Error ? value.stack : Array.isArray(value) ? value.length : ''
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value)
  return `${type} ${label}{${entries.map(([key, item]) => `${part(key)}: ${part(item)}`).join(', ')}}`
}

/** Text that two values share only if their types, key order, holes, shared objects and cycles are alike. */
export function fingerprint(value: unknown, seen = new Map<unknown, number>()): string {
  if (seen.has(value)) return `#${seen.get(value)}`
  if (typeof value === 'object' && value !== null) seen.set(value, seen.size)
  return outline(value, (part) => fingerprint(part, seen))
}

/** Like `fingerprint`, but blind to which objects are shared: it describes what a reader would find. */
export function contents(value: unknown, depth = 4): string {
  return outline(value, (part) => (depth > 0 || typeof part !== 'object' ? contents(part, depth - 1) : '…'))
}

export function nest(depth: number, innermost: unknown = 'end'): unknown {
  let value = innermost
  for (let level = 0; level < depth; level++) value = { next: value }
  return value
}
