import { expect, it } from 'vitest'
import { decodeValue, encodeValue, PackflowError, rewordAdvice } from '../index'

const advice = { kind: 'raise-limit', text: 'Raise maxRows.', subject: 'orders' }
const error = new PackflowError('TOO_MANY', 'There are too many rows.', { advice })

it('ends the message, and is replaced only for its own kind', () => {
  expect(error.message).toBe('There are too many rows. Raise maxRows.')
  expect(rewordAdvice(error, { 'raise-limit': 'Pay $1.' })).toBe('There are too many rows. Pay $1.')
  expect(rewordAdvice(error, { other: 'No.' })).toBe(error.message)
  expect(rewordAdvice(new Error('Raise maxRows.'), { 'raise-limit': 'No.' })).toBe('Raise maxRows.')
})

it('can still be reworded after the error was stored', () => {
  const stored = decodeValue(JSON.parse(JSON.stringify(encodeValue(error))))
  expect(rewordAdvice(stored, { 'raise-limit': ({ subject }) => `Split ${subject}.` })).toBe(
    'There are too many rows. Split orders.',
  )
})
