import * as v from 'valibot'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import type { DataContract } from '../index'
import { checkContract } from '../index'

const check = (contract: DataContract, values: Record<string, unknown>) =>
  checkContract(contract, (key) => values[key])

describe.each<[string, DataContract]>([
  [
    'Zod 4',
    {
      videos: z.array(z.object({ views: z.number('not a number') })),
      limit: z.number().default(10),
      note: z.string().optional(),
    },
  ],
  [
    'Zod 3',
    {
      videos: z3.array(z3.object({ views: z3.number({ message: 'not a number' }) })),
      limit: z3.number().default(10),
      note: z3.string().optional(),
    },
  ],
  [
    'Valibot',
    {
      videos: v.array(v.object({ views: v.number('not a number') })),
      limit: v.optional(v.number(), 10),
      note: v.optional(v.string()),
    },
  ],
])('with %s', (_, contract) => {
  it('gives parsed values at once, with defaults and without absent keys', () => {
    expect(check(contract, { videos: [{ views: 1 }], undeclared: true })).toStrictEqual({
      values: { videos: [{ views: 1 }], limit: 10 },
      violations: [],
    })
  })

  it('lists every error of every key, with its path', () => {
    expect(
      check(contract, { videos: [{ views: 'a' }, { views: 2 }, { views: 'c' }], note: 1 }),
    ).toMatchObject({
      violations: [
        { key: 'videos', errors: ['0.views: not a number', '2.views: not a number'] },
        { key: 'note', errors: [expect.stringContaining('string')] },
      ],
    })
  })

  it('says that a key is missing', () => {
    expect(check(contract, {})).toMatchObject({
      violations: [{ key: 'videos', errors: ['Required, but missing'] }],
    })
  })
})

it('awaits async schemas, having read every key first', async () => {
  const read = vi.fn(() => 'taken')
  const result = checkContract(
    { name: z.string().refine(async () => false, 'in use'), age: z.number() },
    read,
  )
  expect(read).toHaveBeenCalledTimes(2)
  expect((await result).violations.map(({ key }) => key)).toEqual(['name', 'age'])
})

it('leaves no rejection unhandled when a later read throws', async () => {
  const failing = v.customAsync(() => Promise.reject(new Error('lookup failed')))
  const read = (key: string) => {
    if (key === 'secret') throw new Error('denied')
    return 'text'
  }
  expect(() => checkContract({ name: failing, secret: z.string() }, read)).toThrow('denied')
  // Vitest fails the run on an unhandled rejection, which Node reports a turn later.
  await new Promise(setImmediate)
})

it('treats __proto__ as an ordinary key', async () => {
  const { values } = await checkContract({ ['__proto__']: z.unknown() }, () => ({ isAdmin: true }))
  expect(Object.keys(values)).toEqual(['__proto__'])
  expect(values.isAdmin).toBeUndefined()
})
