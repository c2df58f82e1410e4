import { parseDuration } from '../../videos/parse-duration'
import { cellText, meansUnknown } from '../cell-text'
import { parseCount } from '../parse-count'
import type { Table } from '../table'
import { type ChosenColumns, type Field, fieldSchema, isSameName, matchName, type NameMatch } from './fields'
import {
  isChannelId,
  isChannelLink,
  isDate,
  isIsoDuration,
  isVaried,
  isVideoId,
  mostly,
  sampleColumn,
} from './value-looks'

export interface Column extends NameMatch {
  name: string
  position: number
  /** A sample of its values. */
  values: string[]
  foundBy?: 'option' | 'name' | 'values'
}

/** For each field, the columns that hold it, best first. */
export type Columns = Record<Field, Column[]>

const COUNTS: Field[] = ['views', 'likes', 'comments']

const holdsCounts = ({ values }: Column) => mostly(values, (text) => parseCount(text) !== undefined)
const holdsIds = ({ values }: Column) => mostly(values, isVideoId)
const holdsChannels = ({ values }: Column) =>
  mostly(values, (text) => isChannelId(text) || isChannelLink(text))
const holdsWords = ({ values }: Column) =>
  mostly(
    values,
    (text) => /\p{L}/u.test(text) && !/^(?:http|[[{])/.test(text) && !isDate(text) && !parseDuration(text),
  )

/** A name with unknown words, such as "Lifetime views", counts only if its column passes this test. */
const CONFIRMS_NAME: Partial<Record<Field, (column: Column) => boolean>> = {
  title: (column) => column.meanings.has('title') && holdsWords(column),
  // "Channel display name" names the channel, but "Channel country" does not.
  channel: (column) => (column.meanings.has('name') || column.meanings.has('title')) && holdsWords(column),
  views: holdsCounts,
  likes: holdsCounts,
  comments: holdsCounts,
  duration: ({ values }) =>
    mostly(values, (text) => (parseDuration(text) ?? parseDuration(`${text}s`)) !== undefined),
  published: ({ values }) => mostly(values, isDate),
}

/**
 * Tests that recognize a field by its values, whatever the column's name. A time such as 0:04:12 is not
 * enough, because it may be the time watched.
 */
const LOOKS: Partial<Record<Field, (column: Column) => boolean>> = {
  id: (column) => holdsIds(column) && (isVaried(column.values) || isCalledVideo(column)),
  channelId: ({ values }) => mostly(values, isChannelId),
  channel: ({ values }) => mostly(values, isChannelLink),
  duration: ({ values }) => mostly(values, isIsoDuration),
  published: ({ values }) => mostly(values, isDate),
}

/** Finds each field by the user's choice, then by the words in the names, then by the look of the values. */
export function recogniseColumns({ header, rows }: Table, chosen: ChosenColumns): Columns {
  const all = header.map(
    (name, position): Column => ({
      ...matchName(name),
      name,
      position,
      values: sampleColumn(rows, position).filter((text) => text !== name),
    }),
  )
  const columns = Object.fromEntries(fieldSchema.options.map((field) => [field, [] as Column[]])) as Columns
  const free = () => all.filter((column) => !column.foundBy && !isLengthOfText(column))
  const take = (field: Field, found: Column[], foundBy: Column['foundBy']) => {
    for (const column of found) columns[field].push(Object.assign(column, { foundBy }))
  }
  const open = fieldSchema.options.filter((field) => chosen[field] === undefined)
  const lacks = (field: Field) => open.includes(field) && columns[field].length === 0

  for (const field of fieldSchema.options) take(field, findChosen(all, chosen[field]), 'option')
  for (const field of open) take(field, findNamed(free(), field), 'name')

  // YouTube Studio keeps ids under "Content" or "Video", beside a "Video title".
  if (lacks('id') && columns.title.some(({ meanings }) => meanings.has('video'))) {
    take(
      'id',
      free().filter((column) => isCalledVideo(column) && isVaried(column.values)),
      'name',
    )
  }
  for (const field of open) {
    const named = free().filter((column) => column.field === field && CONFIRMS_NAME[field]?.(column))
    if (lacks(field) && named.length === 1) take(field, named, 'name')

    const alike = free().filter((column) => !column.meanings.has('other') && LOOKS[field]?.(column))
    // A column called "id" may hold row numbers. Real ids under another name are better.
    if (field === 'id' && !columns.id.some(holdsIds)) take(field, alike.slice(0, 1), 'values')
    // Beside the channel's name, ids under an unknown name may be those of other channels.
    else if (field === 'channelId' && !lacks('channel')) continue
    else if (lacks(field) && alike.length === 1) take(field, alike, 'values')
  }
  if (lacks('title'))
    take(
      'title',
      free().filter((column) => isCalledVideo(column) && column.meanings.has('video')),
      'name',
    )
  if (lacks('title') && columns.id[0]?.foundBy === 'values') {
    // In every language, YouTube Studio puts the title right after the id.
    const next = free().filter(({ position }) => position - 1 === columns.id[0]?.position)
    take(
      'title',
      next.filter((column) => holdsWords(column) && isVaried(column.values)),
      'values',
    )
  }

  columns.id.sort((a, b) => Number(holdsIds(b)) - Number(holdsIds(a)))
  for (const field of open) if (!COUNTS.includes(field)) columns[field] = dropSpares(columns[field], rows)
  return columns
}

function findChosen(all: Column[], typed: string | undefined): Column[] {
  if (!typed) return []
  const exact = all.filter(({ name }) => name === typed)
  return exact.length > 0 ? exact : all.filter(({ name }) => isSameName(typed, name))
}

function findNamed(free: Column[], field: Field): Column[] {
  const isAboutVideo = ({ meanings }: Column) => Number(meanings.has('video'))
  const named = free
    .filter((column) => column.isComplete && column.field === field)
    .sort((a, b) => a.rank - b.rank || isAboutVideo(b) - isAboutVideo(a))
  if (field === 'id') return named.filter((column) => !holdsChannels(column))
  if (!COUNTS.includes(field)) return named
  // "comments" may hold their texts, beside a "comment_count".
  const counts = named.some(holdsCounts) ? named.filter(holdsCounts) : named
  return counts.filter(({ rank }) => rank === counts[0]?.rank)
}

/** Plain numbers under "transcript_length" or "text_length" count characters. */
function isLengthOfText({ name, meanings, isComplete, values }: Column): boolean {
  const isQualified = meanings.has('text') || (!isComplete && meanings.size === 1)
  return /length/i.test(name) && isQualified && !mostly(values, (text) => parseDuration(text) !== undefined)
}

function isCalledVideo({ meanings, isComplete }: Column): boolean {
  return isComplete && meanings.size === 1 && (meanings.has('video') || meanings.has('content'))
}

/** A later column is read only in rows where the earlier ones are empty. With no such row, it is not used. */
function dropSpares(columns: Column[], rows: Table['rows']): Column[] {
  if (columns.length < 2) return columns
  const used = new Set(
    rows.map(({ cells }) => columns.find(({ position }) => !meansUnknown(cellText(cells[position])))),
  )
  const kept = columns.filter((column) => used.has(column))
  return kept.length > 0 ? kept : columns.slice(0, 1)
}
