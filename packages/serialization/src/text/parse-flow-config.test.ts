import { describe, expect, it } from 'vitest'
import { parseFlowConfig } from '../index'
import { refusals } from '../test-support/nodes'

const clean = {
  version: '2.0.0',
  nodes: [{ type: 'A', params: { text: 'café // 日本\nend\n', on: 'no', day: '2024-01-01' } }],
}
const json = JSON.stringify(clean, null, 2)
const yaml = `# A flow
version: 2.0.0
nodes:
  - <<: &base { type: A }
    params:
      text: |
        café // 日本
        end
      on: no
      day: 2024-01-01
`

const savings: Record<string, (text: string) => string | Uint8Array> = {
  text: (text) => text,
  'text with a mark': (text) => `\uFEFF${text}`,
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
}

describe('a file', () => {
  it.each(Object.entries(savings))('saved as %s reads like the clean one', (_, save) => {
    expect(parseFlowConfig(save(json))).toEqual(clean)
    expect(parseFlowConfig(save(yaml))).toEqual(clean)
  })

  it('may be JSON with comments and trailing commas, or YAML in braces', () => {
    expect(
      parseFlowConfig(`// top\n${json.replace('"2.0.0"', '/* now */ "2.0.0"').replace(/\n *[}\]]/g, ',$&')}`),
    ).toEqual(clean)
    expect(parseFlowConfig('{ version: 2.0.0 }')).toEqual({ version: '2.0.0' })
  })

  it.each([
    ['{\n  "a": 1\n  "b": 2\n}', 'f:3:3: Invalid JSON. Expected a comma'],
    ['{\n  "a": 1,\n  "a": 2\n}', 'f:3:3: The key "a" appears twice'],
    ['{ "a": “b” }', 'straight double quotes'],
    ['{ "a": NaN }', 'JSON has no NaN'],
    ['{ "a": -Infinity }', 'JSON has no NaN or Infinity'],
    ['{ "a": True }', 'in lower case'],
    ['\n```yaml\na: 1\n```', 'f:2:1: It is inside a Markdown code fence'],
    ['a: 1\na: 2', 'f:2:1: Invalid YAML: duplicated mapping key'],
    ['a: !!js/function x', 'Invalid YAML'],
    ['a: 1\n---\nb: 2', 'several YAML documents'],
    ['# nothing\n', 'It is empty'],
    ['[1]', 'It holds array'],
    ['{\0"\0', 'Pass the bytes'],
    [Buffer.from('a: 1\nb: café', 'latin1'), 'f:2:1: This line is not UTF-8'],
  ])('such as %j is refused with its place', (text, expected) => {
    expect(() => parseFlowConfig(text, { file: 'f' })).toThrow(expected)
  })
})

describe('the limits', () => {
  it('refuse a file that is too large or too deep', async () => {
    expect(() => parseFlowConfig(new Uint8Array(65 * 2 ** 20))).toThrow('limit of 64 MiB')
    expect(() => parseFlowConfig(`{"a":${'['.repeat(1e5)}`)).toThrow('limit of 400 levels')
    expect(() => parseFlowConfig(`a: ${'['.repeat(1e5)}`)).toThrow('limit of 400 levels')
    const looped: Record<string, unknown> = {}
    looped.self = looped
    expect(await refusals(looped)).toEqual([expect.stringContaining('contains itself')])
  })

  it('refuse aliases that multiply, and not those that only repeat', () => {
    const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)
    expect(() => parseFlowConfig(['a0: &a0 [x]', ...levels].join('\n'))).toThrow('aliases expanded')
    const repeated = `base: &base { a: 1 }\nlist:\n${'  - <<: *base\n'.repeat(20_000)}`
    expect(parseFlowConfig(repeated)).toHaveProperty('list.19999.a', 1)
  })
})

it.each([
  '{ "url": "a:b", "url": "c:d" }',
  '{ "a": 1, "a": "\\u003A" }',
  '{ "list": [{ "a:": { "b": 1 }, "a:": 2 }] }',
])('refuses the repeated key of %s, whatever colons it holds', (text) => {
  expect(() => parseFlowConfig(text)).toThrow('appears twice')
})
