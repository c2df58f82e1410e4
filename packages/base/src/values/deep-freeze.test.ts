import { expect, test } from 'vitest'
import { copyValue } from './copy-value'
import { deepFreeze, isDeeplyFrozen } from './deep-freeze'
import { Shadows } from './shadows'

test('nothing in a frozen value can be changed, maps, sets and dates included', () => {
  const value = deepFreeze({
    rows: [{ at: new Date(0) }],
    byId: new Map([[1, { a: 1 }]]),
    tags: new Set(['a']),
  })
  const changes = [
    () => value.rows.pop(),
    () => value.rows[0].at.setFullYear(2000),
    () => value.byId.set(2, { a: 2 }),
    () => (value.byId.get(1).a = 2),
    () => value.tags.clear(),
  ]
  for (const change of changes) expect(change).toThrow(TypeError)
  expect(value).toEqual({ rows: [{ at: new Date(0) }], byId: new Map([[1, { a: 1 }]]), tags: new Set(['a']) })
  expect(isDeeplyFrozen(value)).toBe(true)
})

test('a frozen value is passed on uncopied, also with a cycle', () => {
  const loop = { rows: [] }
  loop.rows.push(loop)
  expect(copyValue({ loop: deepFreeze(loop) }).loop).toBe(loop)
})

test.each([
  ['deepFreeze', deepFreeze],
  ['Object.freeze', (rows) => Object.freeze(rows.map(Object.freeze))],
])('a table frozen with %s is looked through once', (_, freeze) => {
  const table = freeze(Array.from({ length: 100 }, (_, id) => ({ id })))
  const shadows = new Shadows()
  const first = shadows.take(table)
  expect(shadows.lastSize).toBe(200)
  expect(shadows.take({ table }).table).toBe(first)
  expect(shadows.lastSize).toBe(1)
})

test.each([
  ['an object that is not frozen', () => ({ n: 0 }), (inner) => inner.n++, Object.freeze],
  [
    'a date that is frozen but not locked',
    () => Object.freeze(new Date(0)),
    (inner) => inner.setTime(1),
    deepFreeze,
  ],
  ['bytes', () => new Uint8Array(1), (inner) => inner[0]++, deepFreeze],
])('a frozen value that holds %s is still watched and copied', (_, make, change, freeze) => {
  const value = freeze({ inner: make() })
  const shadows = new Shadows()
  const before = shadows.take(value)
  change(value.inner)
  expect(shadows.take(value)).not.toBe(before)
  expect(copyValue(value)).not.toBe(value)
})

test('a frozen value with a getter is still watched', () => {
  let count = 0
  const value = deepFreeze({
    get count() {
      return count
    },
  })
  const shadows = new Shadows()
  shadows.take(value)
  count++
  expect(shadows.take(value)).toEqual({ count: 1 })
})
