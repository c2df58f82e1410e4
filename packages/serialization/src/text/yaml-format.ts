import {
  CORE_SCHEMA,
  constructFromEvents,
  EVENT_ID,
  getScalarValue,
  mergeTag,
  parseEvents,
  YAMLException,
} from 'js-yaml'
import { describeHeapExcess } from '../config/heap'
import { MAX_DEPTH, MAX_MERGED_KEYS, MAX_YAML_MARKS, TOO_DEEP, TOO_MUCH_YAML } from '../config/limits'
import { checkYaml } from './check-yaml'
import { explainYamlError } from './explain-yaml-error'
import type { Format, Outline, Source } from './source'

/** YAML 1.2 with `<<` merges. No tag makes anything but JSON's own values. */
export const yamlFormat: Format = { parse, outline }

// The parser counts the scalar at the bottom as a level.
const PARSER_OPTIONS = { maxDepth: MAX_DEPTH + 1 }

/** Each value needs one of these: an opening bracket, a comma, or a colon or dash before white space. */
const MARKS = /[[{,]|[:?-]\s|\n\.\.\./
/** What the parser takes for each at the least. */
const MARK_BYTES = 150

/** The parser holds a record for each key, value and line of text, and cannot be stopped. So we count first. */
function checkSize(source: Source): void {
  for (const counted of [MARKS, /\n/]) {
    const pattern = new RegExp(counted, 'g')
    let count = 0
    for (; pattern.test(source.text); count++)
      if (count === MAX_YAML_MARKS) throw source.errorAt(pattern.lastIndex - 1, TOO_MUCH_YAML)
    const excess = counted === MARKS && describeHeapExcess('Reading it as YAML', count * MARK_BYTES)
    if (excess) throw source.errorAt(0, excess)
  }
}

function parse(source: Source): unknown {
  checkSize(source)
  const { text } = source
  let documents: unknown[]
  try {
    const events = parseEvents(text, PARSER_OPTIONS)
    checkYaml(events, source)
    const schema = CORE_SCHEMA.withTags(mergeTag)
    documents = constructFromEvents(events, { source: text, schema, maxTotalMergeKeys: MAX_MERGED_KEYS })
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error
    const position = error.mark?.position ?? 0
    if (error.reason.includes('maxDepth')) throw source.errorAt(position, TOO_DEEP)
    const { offset, message } = explainYamlError(text, position, error.reason)
    // The parser's error is not kept as the cause, because it holds the whole text, including any secrets.
    throw source.errorAt(offset, message)
  }
  const [first, ...others] = documents.filter((document) => document !== null)
  if (others.length > 0) throw source.errorAt(0, 'It holds several YAML documents. Keep one in each file.')
  return first
}

interface OpenCollection extends Required<Outline> {
  isMapping: boolean
  key?: { name: string; offset: number } | undefined
}

function outline(text: string): Outline {
  const documents: OpenCollection = { offset: 0, children: new Map(), isMapping: false }
  const open = [documents]

  function put(child: Outline, name = ''): void {
    const parent = open.at(-1) as OpenCollection
    if (parent.isMapping && !parent.key) {
      parent.key = { name, offset: child.offset }
      return
    }
    child.offset = parent.key?.offset ?? (child.offset < 0 ? parent.offset : child.offset)
    parent.children.set(parent.key?.name ?? parent.children.size, child)
    parent.key = undefined
  }

  for (const event of parseEvents(text, PARSER_OPTIONS)) {
    if (event.type === EVENT_ID.DOCUMENT) open.push(documents)
    else if (event.type === EVENT_ID.POP) open.pop()
    else if (event.type === EVENT_ID.ALIAS) put({ offset: event.anchorStart })
    else if (event.type === EVENT_ID.SCALAR) put({ offset: event.valueStart }, getScalarValue(text, event))
    else {
      const collection = {
        offset: event.start,
        children: new Map(),
        isMapping: event.type === EVENT_ID.MAPPING,
      }
      put(collection)
      open.push(collection)
    }
  }
  return [...documents.children.values()].find(({ children }) => children) ?? documents
}
