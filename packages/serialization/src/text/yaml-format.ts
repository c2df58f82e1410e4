import { CORE_SCHEMA, EVENT_ID, getScalarValue, loadAll, mergeTag, parseEvents, YAMLException } from 'js-yaml'
import { MAX_DEPTH, MAX_VALUES, TOO_DEEP } from '../config/limits'
import type { Format, Outline, Source } from './source'

/** YAML 1.2 with `<<` merges. No tag makes anything but JSON's own values. */
export const yamlFormat: Format = { parse, outline }

// The parser counts the scalar at the bottom as a level.
const PARSER_OPTIONS = { maxDepth: MAX_DEPTH + 1 }

function parse(source: Source): unknown {
  let documents: unknown[]
  try {
    const schema = CORE_SCHEMA.withTags(mergeTag)
    documents = loadAll(source.text, { ...PARSER_OPTIONS, schema, maxTotalMergeKeys: MAX_VALUES / 5 })
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error
    const message = error.reason.includes('maxDepth') ? TOO_DEEP : `Invalid YAML: ${error.reason}.`
    // The parser's error is no cause of ours: it holds the whole text, with any secret in it.
    throw source.errorAt(error.mark?.position ?? 0, message)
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
