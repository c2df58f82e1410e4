import { expect, test } from 'vitest'
import { SmallSet } from './small-set'

test('it holds what a Set would at every size, and never changes a list that it has given out', () => {
  const small = new SmallSet()
  const set = new Set()
  const lists = []
  for (let turn = 0; turn < 60; turn++) {
    const item = (turn * 7) % (1 + (turn >> 1))
    expect(small.has(item)).toBe(set.has(item))
    expect(small.add(item)).toBe(!set.has(item))
    expect(small.size).toBe(set.add(item).size)
    lists.push([small.items, [...set]])
  }
  expect(set.size).toBeGreaterThan(10)
  for (const [given, expected] of lists) expect(given).toEqual(expected)
})
