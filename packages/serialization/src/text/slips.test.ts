// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { describe, expect, it } from 'vitest'
import { parseFlowConfig } from '../index'
import { createLoader, flowOf, refusals } from '../test-support/nodes'
import { parseDocument, parseJsonValue } from './parse-document'

const read = (text: string) => parseFlowConfig(text, { file: 'f' })

function readData(text: string) {
  const { value, source } = parseDocument(text, 'data')
  return { value, warnings: source.warnings.map(({ line, message }) => `${line}: ${message}`) }
}

/** A flow file whose line 5 is `param`. */
const withParam = (param: string) =>
  `version: 2.0.0\nnodes:\n  - type: Step\n    params:\n      ${param}\n      other: 1\n`

describe('a number that is too long for JavaScript', () => {
  const LONG = ['9876543210987654321', '-9007199254740993', '12e4567']

  it.each(LONG)('%s is refused in a flow file, with its line', (number) => {
    expect(() => read(`{\n"id": [${number}] }`)).toThrow('f:2:8: This number is too long')
    expect(() => read(`a: 1\nid: ${number}`)).toThrow('f:2:5: This number is too long')
  })

  it.each(LONG)('%s is kept as text in data', (id) => {
    for (const text of [`{ "a": [1, ${id}, 2] }`, `// note\n{ "a": [1, ${id}, 2], }`, `a: [1, ${id}, 2]`])
      expect(readData(text)).toEqual({
        value: { a: [1, id, 2] },
        warnings: [expect.stringContaining('kept as text')],
      })
    expect(parseJsonValue(`[{ "a": ${id} }]`).value).toEqual([{ a: id }])
  })

  it('keeps its digits as a key, in hexadecimal and under a tag', () => {
    expect(read('9876543210987654321: a\n007: b')).toEqual({ '9876543210987654321': 'a', '007': 'b' })
    expect(readData('a: 0xfedcba9876543210ff\nb: !!int 9876543210987654321').value).toEqual({
      a: '0xfedcba9876543210ff',
      b: '9876543210987654321',
    })
  })

  it('is no fault in a string or a comment', () => {
    expect(read('{ "a\\\\": "\\" 9876543210987654321" /* 9876543210987654321 */ }')).toEqual({
      'a\\': '" 9876543210987654321',
    })
    expect(read('a: !!str 9876543210987654321')).toEqual({ a: '9876543210987654321' })
  })

  it('is not made of a variable', async () => {
    const config = flowOf([{ type: 'Repeat', params: { times: '${TIMES}' } }])
    expect(await refusals(config, createLoader({ env: { TIMES: '9876543210987654321' } }))).toEqual([
      expect.stringContaining('would lose digits'),
    ])
  })
})

it.each([Number.MAX_SAFE_INTEGER, 2 ** 60, 1e20, 0.1 + 0.2, 5e-324, Number.MAX_VALUE, '0.10000000000000001'])(
  'the number %s, as a program writes it, loads unchanged',
  (number) => {
    for (const text of [`{ "n": ${number} }`, `n: ${number}`]) {
      const { value, source } = parseDocument(text, 'flow')
      expect([value, source.warnings]).toEqual([{ n: Number(number) }, []])
    }
  },
)

describe('a prompt in YAML', () => {
  it.each([
    ['text: {{topic}}', 'f:5:13', 'in quotes'],
    ['text: {{topic}} in brief', 'f:5', 'in quotes'],
    [
      'text: Answer this: {{topic}}',
      'f:5:24',
      '": " starts another key. If it is text, put all of it in quotes',
    ],
    ['text: Answer:', 'f:5', 'starts another key'],
    ['list: [{ text: About {{topic}} }]', 'f:5', 'a { starts an object'],
    ['list: { key: ${KEY} }', 'f:5', 'a { starts an object'],
    ['text: [INST] Be brief', 'f:5', 'starts with [ is not text'],
    ['text: **Be brief**', 'f:5', 'starts with * is not text'],
    ['text: !important rule', 'f:5', 'starts with ! is not text'],
    ['text: `code` only', 'f:5', 'cannot start with `'],
    ['text: - one point', 'f:5', 'cannot start with -'],
    ['text: "Yes" or "no"', 'f:5', 'single quotes'],
    ["text: 'It's late'", 'f:5', 'twice'],
    ['text: "Match \\d+"', 'f:5', 'backslash'],
    ['text: "Never closed', 'f:5:13', 'quote is not closed'],
    ['text: Be brief.\n        Format: a list', 'f:6', 'under a "|"'],
    ['text: |\n        Be brief.\n      Use a list.\n      Be kind.', 'f:7:7', 'indent it'],
  ])('%j is refused at %s, with the fix', (param, place, advice) => {
    expect(() => read(withParam(param))).toThrow(new RegExp(`^${place}:`))
    expect(() => read(withParam(param))).toThrow(advice)
  })

  it.each([
    ['text: Reply to ticket #42 kindly', 'starts a comment'],
    ['color: #ff0000', 'starts a comment'],
    ['text: {topic}', 'a key with no value'],
    ['inner: { text: Hello, world }', 'a key with no value'],
    ['zip: 02134', 'leading zero'],
    ['at: 1700000000.123456789', 'rounded'],
    ['seats: 3\u00a0', 'no-break space (U+00A0)'],
  ])('%j, which is valid and misread, gets a warning', (param, advice) => {
    expect(createLoader().validateConfig(withParam(param)).warnings).toMatchObject([
      { line: 5, message: expect.stringContaining(advice) },
    ])
  })

  it.each([
    'text: Be brief # for now',
    'model: small #cheap',
    'text: "Ticket #42: {{topic}}"',
    'text: |\n        Note: {{topic}} #42\n        \u00a0\u00a0indented',
    'text: Attention\u00a0! See https://example.com/a#b',
    'text:\n        \u3000段落',
    'inner: { empty: , zero: 0, half: 0.50 }',
  ])('%j gets none', (param) => {
    expect(createLoader().validateConfig(withParam(param))).toEqual({ valid: true, errors: [], warnings: [] })
  })

  it('explains the error that a misreading causes', async () => {
    expect(await refusals(withParam('action: {next}'))).toEqual([
      expect.stringMatching(/Expected string.*a key with no value/),
    ])
  })
})

it.each([
  ['order:\n\u00a0\u00a0item: tea\n\u00a0\u00a0count: 3', 'f:2:1: This line has a no-break space (U+00A0)'],
  ['order:\n \u00a0item: tea', 'f:2:2: This line has a no-break space'],
  ['items:\n\u00a0\u00a0- tea\n\u00a0\u00a0- rye', 'f:2:1: This line has a no-break space'],
  ['items:\n  -\u00a0tea', 'f:2:3: This line has a no-break space'],
  ['a: 1\nitem:\u00a0tea\nb: 2', 'f:2:1: This line has a no-break space'],
  ['order:\n\u3000item: tea', 'an ideographic space (U+3000)'],
  ['{\n\u00a0"a": 1 }', 'f:2:1: Invalid JSON. This line has a no-break space'],
])('the odd space in %j is named', (text, expected) => {
  expect(() => read(text)).toThrow(expected)
})

describe('a file with too many values', () => {
  // The text is broken at its end, so only a check that comes before parsing gives these messages.
  it('is refused before it is parsed', () => {
    expect(() => read(`{ "a": [${'0,'.repeat(1_000_001)}`)).toThrow('limit of 1000000 values')
    expect(() => read(`a:\n${'-\n'.repeat(1_000_001)}"`)).toThrow('limit for YAML')
    expect(() => readData(`{ "a": [${'0,'.repeat(5_000_001)}`)).toThrow('limit of 5000000 values')
  })

  it('stops being checked after 10,000 problems', async () => {
    expect(await refusals(flowOf(Array(20_000).fill(0)))).toHaveLength(10_000)
  })
})
