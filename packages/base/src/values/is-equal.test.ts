import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { isEqual } from '../index'
import { copyValue } from '../internal'
import { graphs, put } from '../test-support/graphs'

describe('isEqual', () => {
  it('holds between a value and its copy until any part changes', () => {
    const property = fc.property(graphs({ cycles: true }), fc.nat(), (containers, at) => {
      const copy = copyValue(containers, { instances: true })
      expect(isEqual(containers, copy)).toBe(true)
      put(copy[at % copy.length] as object, 'added', 'a new value')
      expect([isEqual(containers, copy), isEqual(copy, containers)]).toEqual([false, false])
    })
    fc.assert(property, { seed: 5, numRuns: 300 })
  })

  it('ignores the order of keys, and takes NaN as itself', () => {
    expect(isEqual({ a: Number.NaN, b: 2 }, { b: 2, a: Number.NaN })).toBe(true)
  })

  it.each([
    ['other keys that hold undefined', { a: undefined }, { b: undefined }],
    ['an inherited key', { constructor: Object }, { other: 1 }],
    ['a trailing undefined', [1], [1, undefined]],
    ['a set and an array', new Set([1]), [1]],
    ['dates', new Date(1), new Date(2)],
    ['bytes of two classes', new Uint8Array([1]), new Int8Array([1])],
    ['two unregistered instances', new URL('https://example.com/a'), new URL('https://example.com/b')],
  ])('tells apart %s', (_, first, second) => {
    expect([isEqual(first, second), isEqual(second, first)]).toEqual([false, false])
  })
})
