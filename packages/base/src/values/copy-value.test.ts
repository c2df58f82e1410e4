import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { isEqual, registerClass } from '../index'
import { copyValue } from '../internal'
import { fingerprint, graphs, nest, put } from '../test-support/graphs'

describe('copyValue', () => {
  it('keeps the whole shape, and shares no container with the original', () => {
    const property = fc.property(graphs({ cycles: true }), (containers) => {
      const before = fingerprint(containers)
      const copy = copyValue(containers, { instances: true })
      for (const container of containers) put(container, 'added', 1)
      expect(fingerprint(copy)).toBe(before)
    })
    fc.assert(property, { seed: 4, numRuns: 300 })
  })

  it('copies dates and bytes, a pooled Buffer included', () => {
    const value = { date: new Date(1), bytes: Buffer.from('ab') }
    const copy = copyValue(value)
    value.date.setTime(2)
    value.bytes.fill(0)
    expect(copy).toStrictEqual({ date: new Date(1), bytes: Buffer.from('ab') })
  })

  it('passes functions, errors and class instances by reference', () => {
    const values = [() => {}, new Error('x'), new (class Client {})(), new (class List extends Array {})()]
    for (const [index, copy] of copyValue(values).entries()) expect(copy).toBe(values[index])
  })

  it('copies 50,000 levels', () => {
    expect(isEqual(copyValue(nest(50_000)), nest(50_000))).toBe(true)
  })

  it("keeps a match's groups", () => {
    expect(copyValue(/(?<year>\d+)/.exec('in 2024'))?.groups?.year).toBe('2024')
  })

  it('gives a registered class whole data when a sibling holds that data too', () => {
    class Post {
      readonly count: number
      constructor(readonly tags: Set<string>) {
        this.count = tags.size
      }
    }
    registerClass(Post, { name: 'Post', encode: ({ tags }) => tags, decode: (tags) => new Post(tags) })
    const tags = new Set(['a', 'b'])
    expect(copyValue({ tags, post: new Post(tags) }, { instances: true }).post.count).toBe(2)
  })
})
