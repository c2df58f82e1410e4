import { COLLECTION_STYLE, EVENT_ID, type Event, SCALAR_STYLE, type ScalarEvent } from 'js-yaml'
import { QUOTE_IT } from './explain-yaml-error'
import { isKeptAsText, mayLoseDigits } from './numbers'
import { describeOddSpace, nameOddSpace, ODD_SPACE } from './odd-spaces'
import type { Source } from './source'

const NUMBER = /^([-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+)$/
const LEADING_ZERO = /^[-+]?0\d+$/
const ODD_INDENT = new RegExp(`^${ODD_SPACE}`)
/** Matches a line that would be a list item or a field, if it did not have an odd space. */
const ODD_ENTRY = new RegExp(`^(${ODD_SPACE}\\s*-\\s|(-|[\\w-]+:)${ODD_SPACE})`)

interface Collection {
  isMapping: boolean
  isInBrackets: boolean
  items: number
}

/**
 * Refuses, or warns of, valid YAML that does not mean what its author most likely did. A number that must
 * keep its digits is marked as quoted.
 */
export function checkYaml(events: readonly Event[], source: Source): void {
  const open: Collection[] = []
  for (const [index, event] of events.entries()) {
    if (event.type === EVENT_ID.POP) {
      open.pop()
      continue
    }
    const parent = open.at(-1)
    const isKey = parent?.isMapping === true && parent.items++ % 2 === 0
    if (event.type === EVENT_ID.DOCUMENT) open.push({ isMapping: false, isInBrackets: false, items: 0 })
    else if (event.type === EVENT_ID.SCALAR) {
      if (event.style !== SCALAR_STYLE.PLAIN || event.valueStart < 0) continue
      const written = source.text.slice(event.valueStart, event.valueEnd)
      if (NUMBER.test(written)) checkNumber(event, written, isKey, source)
      else checkText(event, written, isKey, source)
      if (isKey && isEmpty(events[index + 1])) checkEmptyField(event, parent as Collection, source)
    } else if (event.type !== EVENT_ID.ALIAS) {
      if (isKey)
        throw source.errorAt(
          event.start - Number(source.text[event.start - 1] === '{'),
          `Invalid YAML: without quotes, {{…}} and […] are objects and lists, not text. ${QUOTE_IT}`,
        )
      const isInBrackets = event.style === COLLECTION_STYLE.FLOW
      open.push({ isMapping: event.type === EVENT_ID.MAPPING, isInBrackets, items: 0 })
    }
  }
}

function checkNumber(event: ScalarEvent, written: string, isKey: boolean, source: Source): void {
  const { valueStart, tagStart, tagEnd } = event
  if (tagStart >= 0 && !/int|float/.test(source.text.slice(tagStart, tagEnd))) return
  const hasLeadingZero = LEADING_ZERO.test(written)
  // A key ends up as text in any case.
  if (isKey ? hasLeadingZero || mayLoseDigits(written) : isKeptAsText(written, valueStart, source))
    Object.assign(event, { style: SCALAR_STYLE.SINGLE_QUOTED, tagStart: -1, tagEnd: -1 })
  else if (hasLeadingZero)
    source.warnAt(valueStart, 'This is read as a number, without its leading zero. To keep that, use quotes.')
}

function checkText(
  { valueStart, valueEnd }: ScalarEvent,
  written: string,
  isKey: boolean,
  source: Source,
): void {
  const { text } = source
  const [entry] = ODD_ENTRY.exec(written) ?? []
  if ((isKey && ODD_INDENT.test(written)) || (entry && startsLine(text, valueStart)))
    throw source.errorAt(valueStart, describeOddSpace(written) as string)
  if (written[0] === '\u00a0' || written.at(-1) === '\u00a0') {
    const name = nameOddSpace('\u00a0')
    source.warnAt(valueStart, `This text starts or ends with ${name}. Remove it, or put the text in quotes.`)
  }
  // People put a space after the # of a comment, and none in "#42" or "#launch".
  const [, next] = /^ #(\S)/.exec(text.slice(valueEnd, valueEnd + 3)) ?? []
  if (next && (written.includes(' ') || /[\d{]/.test(next)))
    source.warnAt(valueEnd + 1, `This # starts a comment, so the text ends before it. ${QUOTE_IT}`)
}

function isEmpty(event: Event | undefined): boolean {
  return event?.type === EVENT_ID.SCALAR && event.valueStart < 0
}

function checkEmptyField(
  { valueStart, valueEnd }: ScalarEvent,
  { isInBrackets }: Collection,
  source: Source,
): void {
  const rest = source.text.slice(valueEnd, valueEnd + 80)
  if (/^: #\S/.test(rest))
    source.warnAt(valueEnd + 2, `This # starts a comment, so the value is empty. ${QUOTE_IT}`)
  else if (isInBrackets && /^\s*[,}]/.test(rest))
    source.warnAt(
      valueStart,
      `This is read as a key with no value, because {…} is an object in which a comma ends a text. ${QUOTE_IT}`,
    )
}

function startsLine(text: string, offset: number): boolean {
  let at = offset
  while (text[at - 1] === ' ') at--
  return at === 0 || text[at - 1] === '\n'
}
