import { describe, expect, it } from 'vitest'
import { Backpack } from '../index'

const reload = (backpack: Backpack) => Backpack.fromJSON(JSON.stringify(backpack))

describe('saving', () => {
  it('writes a long text once, however many versions hold it', () => {
    const text = 'x'.repeat(100_000)
    const backpack = new Backpack()
    for (let turn = 1; turn <= 20; turn++) backpack.pack('chat', { text, turn })
    expect(JSON.stringify(backpack).length).toBeLessThan(150_000)
    expect(reload(backpack).getKeyHistory('chat')).toEqual(backpack.getKeyHistory('chat'))
  })

  it('includes changes made in place, and none made afterwards', () => {
    const list = [1]
    const backpack = new Backpack({ list })
    list.push(2)
    const saved = backpack.toJSON()
    list.push(3)
    Backpack.fromJSON(saved).unpackRequired<number[]>('list').push(4)
    expect(Backpack.fromJSON(saved).peek('list')).toEqual([1, 2])
  })

  it('gives the same text again after loading', () => {
    const backpack = new Backpack(
      { a: { at: new Date(0), error: new Error('x') } },
      { maxHistorySize: Infinity },
    )
    backpack.pack('b', [backpack.peek('a')], { nodeId: 'n', tags: ['t'] })
    const loaded = reload(backpack)
    expect(loaded.getHistory()).toEqual(backpack.getHistory())
    expect(JSON.stringify(reload(loaded))).toBe(JSON.stringify(loaded))
  })

  it('goes on with fresh commit ids, and takes new options', () => {
    const backpack = new Backpack({ a: 1, b: 2, c: 3 })
    const loaded = Backpack.fromJSON(backpack.toJSON(), { maxHistorySize: 1 })
    loaded.pack('a', 4)
    expect(loaded.getHistory()).toHaveLength(1)
    expect(backpack.getHistory().map(({ commitId }) => commitId)).not.toContain(
      loaded.getHistory()[0]?.commitId,
    )
  })

  it.each([
    ['plain', false],
    ['cyclic', true],
  ])('keeps one object that two keys share in a %s value', (_, isCyclic) => {
    const child: Record<string, unknown> = {}
    const tree = { children: [child] }
    if (isCyclic) child.parent = tree
    const loaded = reload(new Backpack({ tree, selected: child }))
    expect(loaded.peek<typeof tree>('tree')?.children[0]).toBe(loaded.peek('selected'))
  })

  it('writes a value that never changed once', () => {
    const backpack = new Backpack({ document: 'x'.repeat(100_000) })
    for (let n = 0; n < 100; n++) backpack.pack('n', n)
    expect(JSON.stringify(backpack).length).toBeLessThan(200_000)
  })

  it.each([
    ['a function', () => {}],
    ['a class instance', new (class Client {})()],
    ['a symbol key', { [Symbol('s')]: 1 }],
  ])('refuses %s with its key path', (_, client) => {
    expect(() => new Backpack({ tools: [{ client }] }).toJSON()).toThrow(
      expect.objectContaining({ code: 'UNENCODABLE_VALUE', path: 'tools[0].client' }),
    )
  })

  it('works, or blames the history, once the refused value is deleted', () => {
    const backpack = new Backpack({ client: () => {} })
    backpack.delete('client')
    let outcome = 'saved'
    try {
      backpack.toJSON()
    } catch (error) {
      outcome = (error as Error).message
    }
    expect(outcome).toMatch(/^saved$|history/i)
  })
})
