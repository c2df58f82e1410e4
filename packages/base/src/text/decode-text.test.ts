import { expect, it } from 'vitest'
import { decodeText } from '../index'

const TEXT = 'name: café 😀\nprice: 5 €\n'

function utf32(text: string) {
  return Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer)
}

it.each([
  ['utf-8', Buffer.from(TEXT)],
  ['utf-8', Buffer.from(`\uFEFF\uFEFF${TEXT}\x1a`)],
  ['utf-16le', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['utf-16le', Buffer.from(TEXT, 'utf16le')],
  ['utf-16be', Buffer.from(TEXT, 'utf16le').swap16()],
  ['utf-32le', utf32(`\uFEFF${TEXT}`)],
  ['utf-32be', utf32(`\uFEFF${TEXT}`).swap32()],
])('reads %s with no doubt', (encoding, bytes) => {
  expect(decodeText(bytes)).toEqual({ text: TEXT, encoding, doubtfulLine: undefined })
})

it('knows unmarked UTF-16 by its first character alone', () => {
  const text = `#${'日本語'.repeat(20)}`
  expect(decodeText(Buffer.from(text, 'utf16le')).text).toBe(text)
})

it('guesses Windows-1252, and names the first line that depends on the guess', () => {
  expect(decodeText(Buffer.from('plain\n\x93caf\xe9\x94 \x80\x9f', 'latin1'))).toEqual({
    text: 'plain\n“café” €Ÿ',
    encoding: 'windows-1252',
    doubtfulLine: 2,
  })
})

it('tells damaged UTF-8 from a replacement character that was written', () => {
  const damaged = Buffer.concat([Buffer.from(TEXT), Buffer.from([0xff])])
  expect(decodeText(damaged)).toEqual({ text: `${TEXT}\uFFFD`, encoding: 'utf-8', doubtfulLine: 3 })
  expect(decodeText(Buffer.from('\uFFFD')).doubtfulLine).toBeUndefined()
})

it.each(['\r\n', '\r', '\r\r\n'])(
  'turns each %j of a long text into one line feed, unless told not to',
  (end) => {
    const text = `abc${end}`.repeat(20_000)
    expect(decodeText(text).text).toBe('abc\n'.repeat(20_000))
    expect(decodeText(text, { keepLineEnds: true }).text).toBe(text)
  },
)
