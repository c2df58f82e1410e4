import { listSome } from '../../../command-line/wording/list-some'
import { quote } from '../../../command-line/wording/quote'
import { type ChosenColumns, type Field, fieldNamed } from '../columns/fields'
import { isVideoId } from '../columns/value-looks'
import type { Note } from '../table'
import { UnreadableFileError } from '../unreadable-file-error'
import { findHeader, gridToTable } from './grid-to-table'

type JsonObject = Record<string, unknown>

/** Where the YouTube API, yt-dlp and most scripts keep their list. */
const VIDEO_LIST_KEYS = ['items', 'entries', 'videos']
const LIST_KEYS = [...VIDEO_LIST_KEYS, 'uploads', 'data', 'results', 'records', 'rows', 'values']
const MAX_DEPTH = 20

/**
 * One record for each video, however the documents nest them. A record also gets the key that it was stored under,
 * as `key`, and the channel that is named above it, as `parent.channel`.
 */
export function findRecords(documents: unknown[], chosen: ChosenColumns, note: Note): unknown[] {
  const fields = new Map<string, Field | undefined>()
  const skipped = new Set<string>()

  function fieldOf(name: string): Field | undefined {
    if (!fields.has(name)) fields.set(name, fieldNamed(name, chosen))
    return fields.get(name)
  }

  function has(value: unknown, field: Field): boolean {
    if (!isObject(value)) return false
    for (const [path] of flatten(value)) if (fieldOf(path) === field) return true
    return false
  }

  function holdsVideos(value: unknown, depth = 0): boolean {
    if (!isContainer(value) || depth > MAX_DEPTH) return false
    return has(value, 'views') || Object.values(value).some((inner) => holdsVideos(inner, depth + 1))
  }

  /** The keys of the values that hold the videos. There are none if the object is itself a video. */
  function findCollections(object: JsonObject): string[] {
    const keys = Object.keys(object)
    const holders = () => keys.filter((key) => holdsVideos(object[key]))
    // A video may have an empty list of its own, such as `data: []`.
    const listKey = LIST_KEYS.find(
      (key) =>
        isList(object[key]) &&
        (VIDEO_LIST_KEYS.includes(key) || holdsVideos(object[key]) || !has(object, 'views')),
    )
    if (listKey) return skipAllBut([listKey], holders())
    if (has(object, 'views')) return []

    const nested = holders().filter((key) => !has(object[key], 'views'))
    if (nested.length > 0) return skipAllBut(nested, holders())
    const isNamed = has(object, 'id') || has(object, 'title') || has(object, 'channel')
    return isNamed ? [] : keys.filter((key) => object[key] === null || isContainer(object[key]))
  }

  function skipAllBut(kept: string[], holders: string[]): string[] {
    const isKept = new Set(kept)
    for (const key of holders) if (!isKept.has(key) && !fieldOf(key)) skipped.add(key)
    return kept
  }

  /** Whether each value is a column, as in `{ "views": { "0": 9, "1": 5 } }` or `{ "views": [9, 5] }`. */
  function isByColumn(object: JsonObject): boolean {
    const columns = Object.values(object)
    const [first] = columns
    if (columns.length < 2 || !columns.every(isContainer) || !isContainer(first)) return false
    const isFlat = Object.values(first).length > 0 && !Object.values(first).some(isContainer)
    const hasRowLabels = Object.keys(first).every((label) => /^\d+$/.test(label) || isVideoId(label))
    if (isFlat && hasRowLabels && !holdsVideos(columns)) return true
    const labels = Object.keys(first).join()
    return (
      Object.keys(object).some((key) => fieldOf(key) === 'views') &&
      columns.every((column) => Object.keys(column).join() === labels) &&
      !has(first, 'views')
    )
  }

  function visit(value: unknown, above: JsonObject, depth: number): unknown[] {
    const visitAll = (items: unknown[]) => items.flatMap((item) => visit(item, above, depth + 1))
    if (depth > MAX_DEPTH) throw new UnreadableFileError(`It is nested more than ${MAX_DEPTH} levels deep.`)
    if (isGrid(value)) {
      const { header, rows } = gridToTable(value, findHeader(value, chosen), note)
      return rows.map(({ cells }) => ({ ...above, ...zip(header, cells) }))
    }
    if (Array.isArray(value)) return visitAll(value)
    if (!isObject(value)) return [value]

    const records = fromNamedRows(value) ?? (isByColumn(value) ? fromColumns(value) : undefined)
    if (records) return records.map((record) => ({ ...above, ...record }))
    const keys = findCollections(value)
    if (keys.length === 0) return [{ ...above, ...value }]

    const channel = [...flatten(value)].find(
      ([path, name]) => typeof name === 'string' && fieldOf(path) === 'channel',
    )
    const inherited = channel ? { ...above, 'parent.channel': channel[1] } : above
    return keys.flatMap((key) =>
      visit(value[key], LIST_KEYS.includes(key) ? inherited : { ...inherited, key }, depth + 1),
    )
  }

  const records = visit(documents, {}, 0)
  if (skipped.size > 0)
    note(
      `Skipped what is under ${listSome([...skipped].map(quote), 5)}: it has views, but is outside the list of videos.`,
    )
  return records
}

/** pandas' `split`, and the replies of the YouTube Analytics API: the names once, and a list for each row. */
function fromNamedRows({ columns, columnHeaders, index, data, rows }: JsonObject): JsonObject[] | undefined {
  const [header, grid] = [columns ?? columnHeaders, data ?? rows]
  if (!Array.isArray(header) || !isGrid(grid)) return undefined
  const names = header.map((column) => String(isObject(column) ? column.name : column))
  return grid.map((cells, row) => ({
    ...(Array.isArray(index) && { key: index[row] }),
    ...zip(names, cells),
  }))
}

function fromColumns(object: JsonObject): JsonObject[] {
  const lengths = new Set(
    Object.values(object).flatMap((column) => (Array.isArray(column) ? column.length : [])),
  )
  if (lengths.size > 1)
    throw new UnreadableFileError(
      'Its lists differ in length, so their values cannot be matched into videos.',
    )
  const records = new Map<string, JsonObject>()
  for (const [name, column] of Object.entries(object)) {
    for (const [key, cell] of Object.entries(column as JsonObject))
      records.set(key, { key, ...records.get(key), [name]: cell })
  }
  return [...records.values()]
}

/** The values of an object and of the objects directly in it, by path: `statistics.viewCount`. */
export function* flatten(record: JsonObject): Iterable<[path: string, value: unknown]> {
  for (const [key, value] of Object.entries(record)) {
    if (!isObject(value)) yield [key, value]
    else for (const [innerKey, inner] of Object.entries(value)) yield [`${key}.${innerKey}`, inner]
  }
}

function zip(names: string[], cells: unknown[]): JsonObject {
  return Object.fromEntries(names.map((name, position) => [name, cells[position]]))
}

function isList(value: unknown): boolean {
  if (isObject(value)) return LIST_KEYS.some((key) => Array.isArray(value[key]))
  return Array.isArray(value) && value.every((item) => item === null || isContainer(item))
}

function isGrid(value: unknown): value is unknown[][] {
  return (
    Array.isArray(value) &&
    value.every(Array.isArray) &&
    value.some((cells) => cells.some((cell) => typeof cell !== 'object'))
  )
}

function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

export function isObject(value: unknown): value is JsonObject {
  return isContainer(value) && !Array.isArray(value)
}
