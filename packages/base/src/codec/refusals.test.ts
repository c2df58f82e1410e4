import { describe, expect, it } from 'vitest'
import { CodecError, decodeValue, encodeValue, registerClass } from '../index'
import { nest } from '../test-support/graphs'

class Client {}

describe('saving what could not come back', () => {
  it.each([
    ['a function', () => {}],
    ['a symbol', Symbol('s')],
    ['a class instance', new Client()],
    ['a promise', Promise.resolve()],
    ['a regular expression', /a/],
    ['a subclass of Map', new (class Cache extends Map {})()],
    ['a symbol key', { [Symbol('s')]: 1 }],
  ])('refuses %s with its path', (_, client) => {
    expect(() => encodeValue({ results: [0, { client }] })).toThrow(
      expect.objectContaining({ name: 'CodecError', code: 'UNENCODABLE_VALUE', path: 'results[1].client' }),
    )
  })

  it('names the class and the fix', () => {
    expect(() => encodeValue({ db: new Client() })).toThrow(/"db".*registerClass\(Client/)
  })

  it('refuses a very deep value without overflowing the stack', () => {
    expect(() => encodeValue(nest(50_000))).toThrow(/deeper than 1000/)
  })

  it("keeps or refuses an array's named fields, and never drops them", () => {
    const match = /(?<year>\d+)/.exec('in 2024')
    let outcome: unknown
    try {
      outcome = (decodeValue(encodeValue(match)) as RegExpExecArray).groups?.year
    } catch (error) {
      outcome = (error as CodecError).code
    }
    expect(outcome).toBeOneOf(['2024', 'UNENCODABLE_VALUE'])
  })

  it('refuses a subclass of a registered class, and a cycle through an instance', () => {
    class Box {
      content: unknown
    }
    registerClass(Box, { name: 'Box', encode: (box) => [box.content], decode: () => new Box() })
    const box = new Box()
    box.content = box
    expect(() => encodeValue(box)).toThrow(/leads back to the Box/)
    expect(() => encodeValue(new (class Crate extends Box {})())).toThrow(/Crate/)
  })

  it("gives the path when a class's own encode throws", () => {
    class Handle {}
    const cause = new Error('closed')
    const encode = () => {
      throw cause
    }
    registerClass(Handle, { name: 'Handle', encode, decode: () => new Handle() })
    expect(() => encodeValue({ file: new Handle() })).toThrow(
      expect.objectContaining({ path: 'file', cause }),
    )
  })

  it('refuses an incomplete registration', () => {
    expect(() => registerClass(Client, { name: 'Client' } as never)).toThrow(/name, encode, decode/)
  })
})

describe('reading damaged data', () => {
  it.each([
    ['an unknown tag', { $type: 'Temporal', value: '' }],
    ['an unregistered class', { $type: 'Instance', class: 'Unknown', value: 1 }],
    ['a dangling reference', { $type: 'ref', value: 3 }],
    ['bad base64', { $type: 'Bytes', class: 'Uint8Array', value: '%%' }],
    ['bytes of another global class', { $type: 'Bytes', class: 'Function', value: '' }],
    ['half a number in bytes', { $type: 'Bytes', class: 'Uint16Array', value: 'AA==' }],
    ['a bad BigInt', { $type: 'BigInt', value: '1.5' }],
    ['a bad number', { $type: 'Number', value: 'many' }],
    ['a bad date', { $type: 'Date', value: 'some day' }],
    ['a set that is no list', { $type: 'Set', value: 'ab' }],
    ['a map entry that is no pair', { $type: 'Map', value: ['ab'] }],
  ])('refuses %s with its path', (_, json) => {
    expect(() => decodeValue({ rows: [json] })).toThrow(
      expect.objectContaining({ code: 'UNDECODABLE_VALUE', path: expect.stringMatching(/^rows\[0]/) }),
    )
  })

  it('refuses a reference to itself, and endless nesting', () => {
    const ref = { $type: 'ref', value: 0 }
    expect(() => decodeValue({ $type: 'Graph', shared: [ref], value: ref })).toThrow(CodecError)
    expect(() => decodeValue(nest(50_000))).toThrow(CodecError)
  })
})
