import { describeHeapExcess } from '../config/heap'
import { MAX_DEPTH, TOO_DEEP } from '../config/limits'
import { isKeptAsText } from './numbers'
import type { Source } from './source'

export interface Survey {
  keys: number
  /** The offsets of the numbers that must be read as text. */
  numbersAsText: number[]
}

/** The start of a string or a comment, a bracket, a colon, or a whole number or word. */
const TOKEN = /["[\]{}:]|\/[/*]|[\w.+-]+/g
const NUMBER = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i
/** What parsing takes for each value, and what it takes more for an object. */
const VALUE_BYTES = 16
const OBJECT_BYTES = 56

/** Enforces the limits and checks the numbers before any value is built. Syntax errors are left to a parser. */
export function surveyJson(source: Source): Survey {
  const { text, maxValues } = source
  const tokens = new RegExp(TOKEN)
  const numbersAsText: number[] = []
  let [depth, keys, items, objects] = [0, 0, 0, 0]
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: token, index } = match
    if (token === ':') keys++
    else if (token === ']' || token === '}') depth--
    else if (token[0] === '/') tokens.lastIndex = after(text, token === '//' ? '\n' : '*/', index + 2)
    else {
      // A key counts as an item until its colon comes.
      if (items++ - keys > maxValues)
        throw source.errorAt(
          index,
          `It is over the limit of ${maxValues} values. Split it, or let a node read the bulk of the data.`,
        )
      if (token === '{') objects++
      if (token === '"') tokens.lastIndex = endOfString(text, index)
      else if (token === '[' || token === '{') depth++
      else if (NUMBER.test(token) && isKeptAsText(token, index, source)) numbersAsText.push(index)
      if (depth > MAX_DEPTH) throw source.errorAt(index, TOO_DEEP)
    }
  }
  const excess = describeHeapExcess(
    'Reading it',
    text.length + objects * OBJECT_BYTES + (items - keys) * VALUE_BYTES,
  )
  if (excess) throw source.errorAt(0, excess)
  return { keys, numbersAsText }
}

function after(text: string, end: string, from: number): number {
  const at = text.indexOf(end, from)
  return at < 0 ? text.length : at + end.length
}

function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0
    while (text[at - 1 - backslashes] === '\\') backslashes++
    if (backslashes % 2 === 0) return at + 1
  }
  return text.length
}
