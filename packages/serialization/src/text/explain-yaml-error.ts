import { load } from 'js-yaml'
import { describeOddSpace, ODD_SPACE } from './odd-spaces'

export const QUOTE_IT = 'If it is text, put all of it in quotes, or on the lines under a "|".'

/** How far back from an error its cause is looked for, in characters. */
const REACH = 20_000

/** What comes before the value on a line: the indentation, any dashes, and the key. */
const BEFORE_VALUE = /^ *(?:- +)*(?:[\w$.<-]+: +|(?<=- ))/
const ODD_LAYOUT = new RegExp(`^[ -]*(?:[\\w-]+:)?${ODD_SPACE}`)

interface Line {
  offset: number
  text: string
}

export interface Explanation {
  offset: number
  message: string
}

/**
 * The parser reports where it gave up, in its own terms. This finds the slip behind that, which in a flow
 * file is mostly a prompt without quotes. It never quotes the text, which may hold a secret.
 */
export function explainYamlError(text: string, offset: number, reason: string): Explanation {
  const lines = linesUpTo(text, offset)
  const [line = { offset, text: '' }] = lines
  const invalid = (advice: string, at = offset): Explanation => ({
    offset: at,
    message: `Invalid YAML: ${advice}`,
  })

  const odd = lines.slice(0, 2).findLast((each) => ODD_LAYOUT.test(each.text))
  if (odd) return { offset: odd.offset, message: describeOddSpace(odd.text) as string }
  if (/escape|hexadecimal/.test(reason))
    return invalid('in double quotes, a backslash starts an escape. Write it twice, or use single quotes.')
  if (/duplicated|tab char/.test(reason)) return invalid(`${reason}.`)

  if (/deficient indentation|unexpected end/.test(reason)) {
    const opener = lines.map(valueOn).find((value) => /^["']/.test(value.text) && !isValue(value.text))
    if (opener)
      return invalid('this quote is not closed, or the lines after it are not indented.', opener.offset)
  }
  const value = valueOn(line)
  if (offset >= value.offset && !isValue(value.text)) {
    const slip = describeSlip(value.text, text[offset], reason)
    if (slip) return invalid(slip)
  }
  if (/multiline key|expected ':'/.test(reason)) {
    const hasKey = (each: Line): boolean => /:( |$)/.test(each.text) || indentOf(each) !== indentOf(line)
    const stray = lines[lines.findIndex((each, index) => index > 0 && hasKey(each)) - 1] ?? line
    const advice = 'this line has no "key: ". If it continues a text, indent it like the rest of that text.'
    return invalid(advice, stray.offset + indentOf(stray))
  }
  const mayBeText = reason.startsWith('bad indentation')
  return invalid(
    `${reason}.${mayBeText ? ' If this line continues a text, put all of that text under a "|", evenly indented.' : ''}`,
  )
}

function describeSlip(value: string, atError: string | undefined, reason: string): string | undefined {
  if (value[0] === "'")
    return "the text goes on after its closing quote. Write each ' inside it twice, or use double quotes."
  if (value[0] === '"')
    return 'the text goes on after its closing quote. Put all of it in single quotes, or on the lines under a "|".'
  if (value.startsWith('{{') || atError === '{')
    return `without quotes, a { starts an object, so {{…}} and \${…} are not text here. ${QUOTE_IT}`
  if (/^[[{*!&|>]/.test(value))
    return `${reason}. A value that starts with ${value[0]} is not text. ${QUOTE_IT}`
  if (/^([@`%,\]}]|[-?] )/.test(value))
    return `text without quotes cannot start with ${value[0]}. ${QUOTE_IT}`
  return /:( |$)/.test(value) ? `in text without quotes, ": " starts another key. ${QUOTE_IT}` : undefined
}

/** The line of `offset` and those before it, the last first, without the blank ones. */
function linesUpTo(text: string, offset: number): Line[] {
  const start = Math.max(0, offset - REACH)
  const end = text.indexOf('\n', offset)
  const near = text.slice(start, Math.min(end < 0 ? text.length : end, offset + REACH))
  const lines = Array.from(near.matchAll(/.+/g), (match) => ({ offset: start + match.index, text: match[0] }))
  return lines.filter((line) => /[^ ]/.test(line.text)).reverse()
}

function valueOn({ offset, text }: Line): Line {
  const length = BEFORE_VALUE.exec(text)?.[0].length ?? text.length
  return { offset: offset + length, text: text.slice(length) }
}

function indentOf({ text }: Line): number {
  return text.search(/[^ ]/)
}

function isValue(text: string): boolean {
  try {
    load(`key: ${text}`)
    return true
  } catch {
    return false
  }
}
