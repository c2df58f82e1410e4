import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { decodeValue, encodeValue, registerClass } from '../index'
import { fingerprint, graphs, nest } from '../test-support/graphs'

const throughText = <Value>(value: Value) =>
  decodeValue(JSON.parse(JSON.stringify(encodeValue(value)))) as Value

class Money {
  constructor(readonly cents: bigint) {}
}
registerClass(Money, { name: 'Money', encode: ({ cents }) => cents, decode: (cents) => new Money(cents) })

describe('a value saved as JSON text', () => {
  it('keeps every kind, key order, holes, shared objects and cycles', () => {
    const property = fc.property(graphs({ cycles: true }), ([root]) => {
      const before = fingerprint(root)
      expect(fingerprint(throughText(root))).toBe(before)
      expect(fingerprint(root)).toBe(before)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  it('survives a store that reorders keys', () => {
    const reverseKeys = (_: string, json: unknown) =>
      json && typeof json === 'object' && !Array.isArray(json)
        ? Object.fromEntries(Object.entries(json).reverse())
        : json
    const property = fc.property(graphs({ cycles: true }), ([root]) => {
      const reordered = decodeValue(JSON.parse(JSON.stringify(encodeValue(root)), reverseKeys))
      const restored = decodeValue(JSON.parse(JSON.stringify(encodeValue(reordered)), reverseKeys))
      expect(fingerprint(restored)).toBe(fingerprint(root))
    })
    fc.assert(property, { seed: 2, numRuns: 300 })
  })

  it('is written as it is when it is plain JSON', () => {
    const value = { title: 'é', rows: [1, null, { ok: true }] }
    expect(encodeValue(value)).toEqual(value)
  })

  it.each([undefined, null, -0, Number.NaN, 10n ** 30n, '', new Date(Number.NaN)])(
    'may be a bare %s',
    (value) => {
      expect(throughText(value)).toEqual(value)
    },
  )

  it.each(['Graph', 'ref', 'hole', 'undefined', 'Date'])(
    'may be user data that looks like the tag %s',
    ($type) => {
      const value = { $type, shared: [], value: 0 }
      expect(throughText(value)).toEqual(value)
      expect(throughText([value])).toEqual([value])
    },
  )

  it('keeps __proto__ as a key and changes no prototype', () => {
    const restored = throughText(JSON.parse('{"__proto__":{"isAdmin":true}}'))
    expect(Object.keys(restored)).toEqual(['__proto__'])
    expect(restored.isAdmin).toBeUndefined()
  })

  it('keeps large bytes and a thousand levels', () => {
    const bytes = Buffer.alloc(300_000, 'abc\xff')
    expect(throughText(bytes).equals(bytes)).toBe(true)
    expect(JSON.stringify(throughText(nest(1000)))).toBe(JSON.stringify(nest(1000)))
  })

  it("keeps an error's class, name, stack, fields and cause", () => {
    const cause = new AggregateError([new TypeError('inner')], 'several')
    const error = Object.assign(new Error('outer', { cause }), { name: 'HttpError', status: 429 })
    const restored = throughText(error)
    expect(restored).toMatchObject({ name: 'HttpError', message: 'outer', stack: error.stack, status: 429 })
    expect(restored.cause).toBeInstanceOf(AggregateError)
    expect((restored.cause as AggregateError).errors[0]).toBeInstanceOf(TypeError)
  })

  it("keeps an error's own list of errors among its visible fields", () => {
    const error = Object.assign(new Error('invalid'), { errors: ['too short'] })
    expect({ ...throughText(error) }).toEqual({ errors: ['too short'] })
  })

  it('keeps the name and message of an abort reason', () => {
    const { reason } = AbortSignal.abort()
    expect(throughText(reason)).toMatchObject({ name: 'AbortError', message: reason.message })
  })

  it('rebuilds a registered class, once where it is shared', () => {
    const price = new Money(5n)
    const [first, second] = throughText([price, price])
    expect(first).toStrictEqual(price)
    expect(second).toBe(first)
  })

  it('writes an object once however many routes lead to it', () => {
    let value: unknown = 'end'
    for (let level = 0; level < 50; level++) value = [value, value]
    expect(JSON.stringify(encodeValue(value)).length).toBeLessThan(5000)
  })
})
