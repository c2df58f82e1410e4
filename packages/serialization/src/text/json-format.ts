import { type AnyRecord, isObject } from '@packflow/base'
import { setOwn } from '@packflow/base/internal'
import { printParseErrorCode, visit } from 'jsonc-parser'
import { describeOddSpace } from './odd-spaces'
import type { Format, Outline, Source } from './source'
import { type Survey, surveyJson } from './survey-json'

const OPTIONS = { allowTrailingComma: true }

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
  const survey = surveyJson(source)
  return parseQuickly(source.text, survey) ?? parseLenient(source, survey)
}

/** Throws a `SyntaxError` for all that `JSON.parse` refuses. */
export function parseStrictJson(source: Source): unknown {
  const value: unknown = JSON.parse(source.text)
  const survey = surveyJson(source)
  return survey.numbersAsText.length > 0 ? parseLenient(source, survey) : value
}

/**
 * Parses plain JSON with the faster parser. Returns undefined if the slower one is needed, to read the text
 * or to explain its error.
 */
function parseQuickly(text: string, { keys, numbersAsText }: Survey): unknown {
  if (numbersAsText.length > 0) return undefined
  try {
    const value: unknown = JSON.parse(text)
    // A repeated key is in the text, and missing from the value.
    return countKeys(value) === keys ? value : undefined
  } catch {
    return undefined
  }
}

function countKeys(value: unknown): number {
  if (!isObject(value)) return 0
  const items = Array.isArray(value) ? value : Object.values(value)
  return items.reduce((count: number, item) => count + countKeys(item), items === value ? 0 : items.length)
}

function parseLenient(source: Source, { numbersAsText }: Survey): unknown {
  const document: unknown[] = []
  const open: (AnyRecord | unknown[])[] = [document]
  let key = ''
  let numbersKept = 0

  function put(value: unknown): void {
    const parent = open.at(-1) as AnyRecord | unknown[]
    if (Array.isArray(parent)) parent.push(value)
    else setOwn(parent, key, value)
  }

  function begin(container: AnyRecord | unknown[]): void {
    put(container)
    open.push(container)
  }

  visit(
    source.text,
    {
      onObjectBegin: () => begin({}),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue(value, offset, length) {
        const isKept = offset === numbersAsText[numbersKept]
        if (isKept) numbersKept++
        put(isKept ? source.text.slice(offset, offset + length) : value)
      },
      onObjectProperty(name, offset) {
        if (Object.hasOwn(open.at(-1) as object, name))
          throw source.errorAt(offset, `The key "${name}" appears twice in one object. Remove one.`)
        key = name
      },
      // What follows a syntax error cannot be trusted, so only the first is reported.
      onError(code, offset) {
        const name = printParseErrorCode(code)
        const problem =
          describeSymbol(source.text.slice(offset, offset + 10)) ??
          SYNTAX_ERRORS[name] ??
          `${name.replace(/\B[A-Z]/g, (next) => ` ${next.toLowerCase()}`)}.`
        throw source.errorAt(offset, `Invalid JSON. ${problem}`)
      },
    },
    OPTIONS,
  )
  return document[0]
}

/**
 * Explains the things that people and other programs often write into JSON, although it does not allow them.
 */
function describeSymbol(text: string): string | undefined {
  if (/^(NaN|-?Infinity)/.test(text)) return 'JSON has no NaN or Infinity. Write null, or a number.'
  if (/^(True|False|None)\b/.test(text)) return 'Write true, false or null, in lower case.'
  return describeOddSpace(text.charAt(0))
}

function outline(text: string): Outline {
  const document: Outline = { offset: 0 }
  const open = [document]
  let property: { name: string; offset: number } | undefined

  function put(offset: number): Outline {
    const parent = open.at(-1) as Outline
    parent.children ??= new Map()
    const { children } = parent
    const child = { offset: property?.offset ?? offset }
    children.set(property?.name ?? children.size, child)
    property = undefined
    return child
  }
  const begin = (offset: number): void => void open.push(put(offset))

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
  return document.children?.get(0) ?? document
}
