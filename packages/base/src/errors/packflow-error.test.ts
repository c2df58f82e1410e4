import { describe, expect, it } from 'vitest'
import { CodecError, decodeValue, didYouMean, encodeValue, PackflowError } from '../index'

describe('PackflowError', () => {
  it('is an Error with a name, a code and a cause', () => {
    const error = new PackflowError('MY_CODE', 'It failed.', { cause: 'why' })
    expect(error).toBeInstanceOf(Error)
    expect(error).toMatchObject({
      name: 'PackflowError',
      code: 'MY_CODE',
      message: 'It failed.',
      cause: 'why',
    })
  })

  it("names a user's subclass, which matches only its own instances", () => {
    class QuotaError extends PackflowError {}
    expect(new QuotaError('QUOTA', '').name).toBe('QuotaError')
    expect(new QuotaError('QUOTA', '')).toBeInstanceOf(PackflowError)
    expect(new PackflowError('QUOTA', '')).not.toBeInstanceOf(QuotaError)
    expect(new PackflowError('QUOTA', '')).not.toBeInstanceOf(CodecError)
  })

  it.each([null, 'text', { name: 'PackflowError' }, new Error('x')])('does not match %s', (value) => {
    expect(value instanceof PackflowError).toBe(false)
  })

  it('is still recognised after being saved and read', () => {
    const restored = decodeValue(encodeValue(new PackflowError('MY_CODE', 'It failed.')))
    expect(restored).toMatchObject({ name: 'PackflowError', code: 'MY_CODE' })
    expect(restored).toBeInstanceOf(PackflowError)
  })
})

it.each([
  ['vidoes', ' Did you mean "videos"?'],
  ['API_KEY', ' Did you mean "apiKey"?'],
  ['ix', ''],
  ['summary', ''],
])('a suggestion for %s is made only if a name is close', (name, hint) => {
  expect(didYouMean(name, ['id', 'videos', 'apiKey'])).toBe(hint)
})
