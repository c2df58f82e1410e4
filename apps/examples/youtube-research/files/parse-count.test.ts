import { expect, it } from 'vitest'
import { findDecimalMark, parseCount } from './parse-count'

it.each([
  '1234567',
  '1,234,567',
  '1.234.567',
  '1 234 567',
  '1\u00a0234\u202f567',
  "1'234'567",
  '12,34,567',
  '１２３４５６７',
  '1234567.0',
  '1,234,567.00',
  '1.234.567,00',
  '1,234,567 views',
  '1.234.567 Aufrufe',
])('reads %j exactly', (text) => {
  expect(parseCount(text)).toEqual({ value: 1_234_567 })
})

it.each(['1.2M', '1,2 m', '1200K', '0.0012B', '1.2E+06', '1.2M views'])('reads %j as rounded', (text) => {
  expect(parseCount(text)).toEqual({ value: 1_200_000, caveat: 'rounded' })
})

it.each(['many', '-5', '12.5', '1,23', '1,234.5', '1,234 567', '1,234K', '0x10', '1e99', '12%', 'Infinity'])(
  'refuses %j',
  (text) => {
    expect(parseCount(text)).toBeUndefined()
  },
)

it('reads one dot before three digits as thousands, with a caveat', () => {
  expect(parseCount('1.234')).toEqual({ value: 1234, caveat: 'dotAsThousands' })
})

it('does not read the decimal mark of a column as thousands', () => {
  const decimalMark = findDecimalMark(['250.000', '1234.000'])
  expect(parseCount('250.000', decimalMark)).toEqual({ value: 250 })
  expect(parseCount('1.234', decimalMark)).toBeUndefined()
})
