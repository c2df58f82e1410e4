import { type AnyRecord, isObject } from '@packflow/base'
import { setOwn } from '@packflow/base/internal'
import { printParseErrorCode, visit } from 'jsonc-parser'
import { MAX_DEPTH, TOO_DEEP } from '../config/limits'
import type { Format, Outline, Source } from './source'

const OPTIONS = { allowTrailingComma: true }

/** `JSON.parse` cannot stop at the limit on nesting, so it gets no text long enough for that to be costly. */
const MAX_STRICT_LENGTH = 4 * 2 ** 20

const SYNTAX_ERRORS: Record<string, string> = {
  InvalidSymbol: 'Unexpected text. Keys and strings go in straight double quotes.',
  InvalidEscapeCharacter: 'Unknown escape in a string. Write a backslash as \\\\.',
  InvalidCharacter: 'A string holds a tab or another control character. Write it as an escape, such as \\t.',
  UnexpectedEndOfString: 'A string is not closed on its line. Write a line break as \\n.',
  PropertyNameExpected: 'Expected a key in double quotes.',
  ValueExpected: 'Expected a value.',
  ColonExpected: 'Expected a colon.',
  CommaExpected: 'Expected a comma before this.',
  CloseBraceExpected: 'Expected a closing }.',
  CloseBracketExpected: 'Expected a closing ].',
  EndOfFileExpected: 'Expected the end of the file. Check the brackets before this.',
}

/** JSON with comments and trailing commas. Unlike `JSON.parse`, it refuses a repeated key. */
export const jsonFormat: Format = { parse, outline }

function parse(source: Source): unknown {
  return parseStrict(source.text) ?? parseLenient(source)
}

/** The value of plain JSON, by the faster parser. Undefined if the other must read it, or say what is wrong. */
function parseStrict(text: string): unknown {
  // An escaped colon would upset the count below.
  if (/\\u003a/i.test(text) || text.length > MAX_STRICT_LENGTH) return undefined
  try {
    const value: unknown = JSON.parse(text)
    // A repeated key leaves a colon of the text that the value does not account for.
    return colonsOf(value, 1) === countColons(text) ? value : undefined
  } catch {
    return undefined
  }
}

/** The colons that it takes to write a value, or NaN if it nests too deep. */
function colonsOf(value: unknown, level: number): number {
  if (!isObject(value)) return typeof value === 'string' ? countColons(value) : 0
  if (level > MAX_DEPTH) return Number.NaN
  let count = 0
  if (Array.isArray(value)) for (const item of value) count += colonsOf(item, level + 1)
  else
    for (const key of Object.keys(value))
      count += 1 + countColons(key) + colonsOf((value as AnyRecord)[key], level + 1)
  return count
}

function countColons(text: string): number {
  let count = 0
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) count++
  return count
}

function parseLenient(source: Source): unknown {
  const document: unknown[] = []
  const open: (AnyRecord | unknown[])[] = [document]
  let key = ''

  function put(value: unknown): void {
    const parent = open.at(-1) as AnyRecord | unknown[]
    if (Array.isArray(parent)) parent.push(value)
    else setOwn(parent, key, value)
  }

  function begin(container: AnyRecord | unknown[], offset: number): void {
    if (open.length > MAX_DEPTH) throw source.errorAt(offset, TOO_DEEP)
    put(container)
    open.push(container)
  }

  visit(
    source.text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: put,
      onObjectProperty(name, offset) {
        if (Object.hasOwn(open.at(-1) as object, name))
          throw source.errorAt(offset, `The key "${name}" appears twice in one object. Remove one.`)
        key = name
      },
      // What follows a syntax error cannot be trusted, so only the first is reported.
      onError(code, offset) {
        const name = printParseErrorCode(code)
        const problem =
          SYNTAX_ERRORS[name] ?? `${name.replace(/\B[A-Z]/g, (next) => ` ${next.toLowerCase()}`)}.`
        throw source.errorAt(offset, `Invalid JSON. ${problem}`)
      },
    },
    OPTIONS,
  )
  return document[0]
}

function outline(text: string): Outline {
  const document: Required<Outline> = { offset: 0, children: new Map() }
  const open = [document]
  let property: { name: string; offset: number } | undefined

  function put(offset: number): Outline {
    const { children } = open.at(-1) as Required<Outline>
    const child = { offset: property?.offset ?? offset }
    children.set(property?.name ?? children.size, child)
    property = undefined
    return child
  }
  const begin = (offset: number): void => void open.push(Object.assign(put(offset), { children: new Map() }))

  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: (_value, offset) => void put(offset),
      onObjectProperty(name, offset) {
        property = { name, offset }
      },
    },
    OPTIONS,
  )
  return document.children.get(0) ?? document
}
