import { describe, expect, it } from 'vitest'
import { summarize } from '../index'
import { nest } from '../test-support/graphs'

describe('summarize', () => {
  it('shows a small value whole, on one line', () => {
    const value = { text: 'a\nb', tags: new Set([1n]), error: new TypeError('bad'), at: new Date(0) }
    expect(summarize(value)).toBe(
      '{"text":"a\\nb","tags":[1],"error":TypeError: bad,"at":1970-01-01T00:00:00.000Z}',
    )
  })

  it('cuts long, deep and cyclic values to 200 characters', () => {
    const cycle: unknown[] = []
    cycle.push(cycle)
    for (const value of ['x'.repeat(10_000), nest(50_000), cycle])
      expect(summarize(value)).toMatch(/^.{199}…$/)
  })

  it('never cuts a character in half', () => {
    for (const start of ['', 'a']) expect(summarize(start + '😀'.repeat(200))).not.toMatch(/\p{Surrogate}/u)
  })
})
