import { describe, expect, it } from 'vitest'
import { flowOf, refusals, run, step } from '../test-support/nodes'

function transforming(transform: object) {
  return flowOf(
    [step('a'), step('b')],
    [{ from: 'a', to: 'b', mappings: { value: { to: 'result', transform } } }],
  )
}

describe('a condition', () => {
  const isSales = { '==': [{ var: 'intent' }, 'sales'] }
  const edges = [
    { from: 'classify', to: 'other', condition: 'next' },
    { from: 'classify', to: 'vip', condition: { and: [isSales, { '>': [{ var: 'user.spend' }, 100] }] } },
    { from: 'classify', to: 'sales', condition: isSales },
  ]

  it.each([
    [{ intent: 'sales', user: { spend: 500 } }, 'vip'],
    [{ intent: 'sales' }, 'sales'],
    [{ intent: 7 }, 'other'],
    [undefined, 'other'],
  ])('routes %j to %s: by the first rule that matches, else by the action', async (result, expected) => {
    const nodes = [step('classify', { result, action: 'next' }), step('vip'), step('sales'), step('other')]
    expect((await run(flowOf(nodes, edges))).log).toEqual(['classify', expected])
  })
})

describe('a transform', () => {
  const videos = [{ views: 5 }, { views: 5000 }]
  const isPopular = { '>': [{ var: 'views' }, 1000] }

  it.each([
    [{ filter: isPopular }, videos, [{ views: 5000 }]],
    [{ map: [{ filter: [{ var: '' }, isPopular] }, { var: 'views' }] }, videos, [5000]],
    [{ reduce: [{ var: '' }, { '+': [{ var: 'accumulator' }, { var: 'current.views' }] }, 0] }, videos, 5005],
    [{ if: [{ var: 'a' }, 'some', 'none'] }, { a: [] }, 'none'],
    [{ if: [{ var: 'a' }, 'some', 'none'] }, { a: Object.create(null) }, 'some'],
    [{ missing_some: [2, ['a', 'b', 'toString']] }, { a: 0 }, ['b', 'toString']],
    [{ cat: [{ var: 'length' }, ' videos'] }, videos, '2 videos'],
    [{ var: 'constructor.name' }, {}, null],
    [{ var: ['__proto__', 'none'] }, {}, 'none'],
    [{ var: 'run' }, { run() {} }, null],
  ])('%j makes of %j the value %j', async (transform, value, expected) => {
    expect((await run(transforming(transform), { value })).result).toEqual(expected)
  })

  it('is checked at load', async () => {
    expect(
      await refusals(transforming({ and: [{ fitler: [] }, { a: 1, b: 2 }, { constructor: [] }] })),
    ).toEqual([
      'edges[0].mappings.value.transform.and[0].fitler: Unknown JSON Logic operator "fitler". Did you mean "filter"?',
      expect.stringContaining('exactly one operator'),
      expect.stringContaining('Unknown JSON Logic operator "constructor"'),
    ])
  })

  it('fails a run with its place', async () => {
    await expect(run(transforming({ '*': [{ var: '' }, 2] }), { value: 'x' })).rejects.toMatchObject({
      code: 'RULE_FAILED',
      nodeId: 'a',
      message: expect.stringContaining('edges[0].mappings.value.transform failed: "*" needs numbers'),
    })
  })
})

describe('an operator that is given the wrong type', () => {
  const value = { var: '' }

  it.each([
    [{ filter: true }, { a: 1 }, '"filter" needs a list, but got object'],
    [{ map: value }, 'text', '"map" needs a list, but got string'],
    [{ all: false }, { a: 1 }, '"all" needs a list'],
    [{ some: true }, 5, '"some" needs a list, but got number'],
    [{ none: true }, new Set([1]), '"none" needs a list, but got set'],
    [{ reduce: [value, 1, 0] }, 'text', '"reduce" needs a list'],
    [{ in: ['a', value] }, 5, '"in" needs a list or text as its second argument, but got number'],
    [{ substr: [value, 1] }, 12345, '"substr" needs text as its first argument, but got number'],
    [{ substr: [{ var: 'absent' }, 1] }, {}, 'but got nothing'],
    [{ substr: ['text', value] }, 'one', '"substr" needs numbers after its text'],
    [{ cat: ['Dear ', value] }, { name: 'x' }, '"cat" needs texts or numbers, but got object'],
    [{ missing_some: [1, 'a'] }, {}, '"missing_some" needs a list of names'],
    [{ map: { '>': [value, 1] } }, ['word'], '">" needs two numbers or two texts'],
    [{ '/': [1, value] }, 0, 'a divisor other than 0'],
  ])('in %j, of %j, says what it needs', async (transform, value, expected) => {
    await expect(run(transforming(transform), { value })).rejects.toThrow(expected)
  })

  it('still takes a missing list for an empty one', async () => {
    expect((await run(transforming({ map: [{ var: 'absent' }, 1] }), { value: {} })).result).toEqual([])
  })
})
