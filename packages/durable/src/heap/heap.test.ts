import { Shadows } from '@packflow/base/internal'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { HeapReader } from './heap-reader'
import { HeapWriter } from './heap-writer'
import { SecretMask } from './secret-mask'

const value = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.date({ noInvalidDate: true }),
  fc.bigInt(),
  fc.constant(undefined),
  fc.nat(3),
)
const EDITS = [
  (root, item) => root.list.push(item),
  (root, item) => root.list.unshift(item),
  (root, _, at) => root.list.splice(at, 1),
  (root, item, at) => root.list.splice(at, 1, item, root.list[0]),
  (root, item) => Object.assign(root, { list: [...root.list, item] }),
  (root, item) => Object.assign(root, { list: [...structuredClone(root.list), item] }),
  (root, item, at) => root.map.set(at, item),
  (root, _, at) =>
    Object.assign(root, {
      text: `${root.text.slice(0, 40 + at * 9)}${'x'.repeat(at)} tok-123 \uE000 and on`,
    }),
]

test('a reader has the value after any series of edits, and no op holds a secret', () => {
  const edits = fc.array(fc.tuple(fc.constantFrom(...EDITS), value, fc.nat(12)), { maxLength: 25 })
  const property = fc.property(edits, (steps) => {
    const secrets = SecretMask.of(undefined, { token: 'tok-123' })
    const reader = new HeapReader(secrets)
    const writer = new HeapWriter((op) => {
      expect(JSON.stringify(op)).not.toContain('tok-123')
      reader.apply(JSON.parse(JSON.stringify(op)))
    }, secrets)
    const root = {
      list: Array.from({ length: 10 }, (_, n) => ({ n })),
      map: new Map(),
      text: 'words '.repeat(12),
    }
    for (const [edit, item, at] of steps) {
      edit(root, structuredClone(item), at)
      expect(reader.live(writer.write(root, undefined, 'root'))).toEqual(root)
    }
  })
  fc.assert(property, { seed: 3, numRuns: 200 })
})

test('a reader has a long list after writes with and without its shadow, and after changes that are undone', () => {
  const edits = [
    ({ list }, at) => list.push({ n: at }),
    ({ list }, at) => list.push(at, undefined, list[at]),
    ({ list }, at) => list.splice(at, 1),
    ({ list }, at) => Object.assign(list[0], { n: at }),
    ({ list }, at, write) => {
      const { n } = list[0]
      list[0].n = -at
      write(list[0])
      list[0].n = n
      list.push(at)
    },
  ]
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.integer({ min: 1, max: 12 })), {
    minLength: 6,
  })
  const property = fc.property(steps, (steps) => {
    const secrets = SecretMask.of(undefined, {})
    const reader = new HeapReader(secrets)
    const writer = new HeapWriter((op) => reader.apply(JSON.parse(JSON.stringify(op))), secrets)
    const shadows = new Shadows()
    const root = { list: Array.from({ length: 50 }, (_, n) => ({ n })) }
    for (const [edit, at] of steps) {
      edit(root, at, (value) => writer.write(value, undefined, 'other'))
      const shadow = shadows.take(root)
      expect(shadow).toStrictEqual(root)
      expect(reader.live(writer.write(root, undefined, 'root', shadow))).toStrictEqual(root)
    }
  })
  fc.assert(property, { seed: 3, numRuns: 60 })
})
