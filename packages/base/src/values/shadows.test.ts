import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { isEqual } from '../index'
import { Shadows } from '../internal'
import { contents, fingerprint, graphs, keys, leaves, nest, put } from '../test-support/graphs'

const changes = fc.record({
  action: fc.constantFrom('put', 'link', 'remove', 'moveToEnd', 'alterLeaves'),
  at: fc.nat(5),
  key: keys,
  leaf: leaves,
})

function removeFirst(container: object): [string, unknown] | undefined {
  if (Array.isArray(container)) return ['b', container.shift()]
  const isCollection = container instanceof Map || container instanceof Set
  const [first] = isCollection ? container.entries() : Object.entries(container)
  if (!first) return undefined
  if (isCollection) container.delete(first[0])
  else Reflect.deleteProperty(container, first[0])
  return first
}

function change(
  containers: object[],
  { action, at, key, leaf }: typeof changes extends fc.Arbitrary<infer C> ? C : never,
): void {
  const container = containers[at % containers.length] as object
  if (action === 'put') put(container, key, leaf)
  if (action === 'link') put(container, key, containers[(at % containers.length) + 1] ?? [leaf])
  if (action === 'remove') removeFirst(container)
  const moved = action === 'moveToEnd' && removeFirst(container)
  if (moved) put(container, ...moved)
  if (action !== 'alterLeaves') return
  for (const value of Object.values(container)) {
    if (value instanceof Date) value.setTime(at)
    if (value instanceof Uint8Array) value.fill(at)
  }
}

describe('a shadow', () => {
  it.each([
    ['without cycles', false],
    ['with cycles', true],
  ])('equals the value at its time and never changes, %s', (_, cycles) => {
    const property = fc.property(graphs({ cycles }), fc.array(changes), (containers, steps) => {
      const shadows = new Shadows()
      const taken: [shadow: unknown, print: string][] = []
      for (const step of steps) {
        const shadow = shadows.take(containers[0])
        expect(contents(shadow)).toBe(contents(containers[0]))
        expect(shadows.take(containers[0])).toBe(shadow)
        taken.push([shadow, fingerprint(shadow)])
        change(containers, step)
      }
      for (const [shadow, print] of taken) expect(fingerprint(shadow)).toBe(print)
    })
    fc.assert(property, { seed: 3, numRuns: 300, endOnFailure: true })
  })

  it('shares the unchanged parts with the one before, and leaves the value unfrozen', () => {
    const shadows = new Shadows()
    const value = { documents: [{ text: 'long' }], messages: [{ text: 'hi' }] }
    const first = shadows.take(value)
    value.messages.push({ text: 'again' })
    const second = shadows.take(value)
    expect(second.documents).toBe(first.documents)
    expect(second.messages[0]).toBe(first.messages[0])
    expect([first.messages.length, second.messages.length]).toEqual([1, 2])
  })

  it('follows the order of keys in a cyclic value', () => {
    const shadows = new Shadows()
    const recent: Record<string, unknown> = { a: 1 }
    recent.self = recent
    shadows.take(recent)
    delete recent.a
    recent.a = 1
    expect(Object.keys(shadows.take(recent))).toEqual(['self', 'a'])
  })

  it('notices a change 20,000 levels down', () => {
    const shadows = new Shadows()
    const innermost = { n: 1 }
    const value = nest(20_000, innermost)
    const first = shadows.take(value)
    innermost.n = 2
    expect(isEqual(first, nest(20_000, { n: 1 }))).toBe(true)
    expect(isEqual(shadows.take(value), value)).toBe(true)
  })

  it('reads an object once however many routes lead to it', () => {
    let reads = 0
    let value: unknown = Object.defineProperty({}, 'n', { enumerable: true, get: () => ++reads })
    for (let level = 0; level < 16; level++) value = [value, value]
    new Shadows().take(value)
    expect(reads).toBe(1)
  })

  it('holds functions and unregistered instances by reference', () => {
    const value = { url: new URL('https://example.com'), run() {} }
    const shadow = new Shadows().take(value)
    expect(shadow.url).toBe(value.url)
    expect(shadow.run).toBe(value.run)
  })

  it('still copies what stands beside a getter that throws', () => {
    const closed = {
      get body() {
        throw new Error('already read')
      },
    }
    const value = { closed, messages: ['first'] }
    const shadow = new Shadows().take(value)
    value.messages.push('second')
    expect(shadow.messages).toEqual(['first'])
  })
})

describe('a long list', () => {
  const values = [0, -0, 1, Number.NaN, 'a', undefined]
  const edits = {
    setField: ({ list }, at, value) => typeof list[at] === 'object' && Object.assign(list[at], { n: value }),
    addField: ({ list }, at, value) => typeof list[at] === 'object' && Object.assign(list[at], { m: value }),
    dropField: ({ list }, at) => typeof list[at] === 'object' && delete list[at].n,
    nest: ({ list }, at) => typeof list[at] === 'object' && Object.assign(list[at], { n: [at] }),
    replace: ({ list }, at, value) => list.splice(at, 1, value),
    push: ({ list }, at) => list.push({ n: at }),
    remove: ({ list }, at) => list.splice(at, 1),
    hole: ({ list }, at) => delete list[at],
    share: ({ list, other }, at) => other.push(list[at]),
    copy: (store) => Object.assign(store, { list: store.list.slice() }),
    alias: (store) => Object.assign(store, { other: store.list }),
  }
  const steps = fc.array(
    fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(4), fc.constantFrom(...values), fc.boolean()),
    { maxLength: 40, size: 'max' },
  )

  it('has a true shadow after any edit, and says which other owner the edit has reached', () => {
    const property = fc.property(steps, (sequence) => {
      const store = { list: Array.from({ length: 80 }, (_, n) => ({ n })), other: [] }
      const shadows = new Shadows()
      for (const [edit, at, value, isAlsoTakenAlone] of sequence) {
        for (const key of ['list', 'list', 'other']) shadows.take(store[key], key)
        const other = structuredClone(store.other)
        shadows.staleOwners.clear()
        edits[edit](store, at, value)
        if (isAlsoTakenAlone) shadows.take(store.list[at])
        expect(shadows.take(store.list, 'list')).toStrictEqual(store.list)
        if (edit !== 'share' && edit !== 'alias' && !isEqual(other, store.other))
          expect([...shadows.staleOwners]).toContain('other')
      }
    })
    fc.assert(property, { seed: 5, numRuns: 150 })
  })
})
