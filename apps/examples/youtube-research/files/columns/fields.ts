import { z } from 'zod'
import { readName, simplify } from './read-name'
import type { Meaning } from './vocabulary'

export const fieldSchema = z.enum([
  'id',
  'title',
  'channel',
  'channelId',
  'views',
  'likes',
  'comments',
  'duration',
  'published',
  'live',
  'likesHidden',
  'commentsHidden',
])

/** Something that a file can say about a video. An `id` may also be a link. */
export type Field = z.infer<typeof fieldSchema>

export const chosenColumnsSchema = z.partialRecord(fieldSchema, z.string())

/** The columns that the user named. An empty name means that no column holds the field. */
export type ChosenColumns = z.infer<typeof chosenColumnsSchema>

/**
 * For each field, the combinations of meanings that name it, best first. "Video" may be added to any of them.
 */
const NAMES: Record<Field, string> = {
  id: 'id, link',
  title: 'title, title text, name',
  channel: `owner channel title, channel title, channel name, channel, owner, owner name, channel handle,
    owner handle, channel link, parent channel, parent owner`,
  channelId: 'owner channel id, channel id, owner id',
  // Beside a column of views, "Total views" is more likely the whole channel's.
  views: 'views, views total, views text',
  likes: 'likes, likes total, likes text',
  comments: 'comments, comments total',
  duration: `duration seconds, duration milliseconds, duration, duration text, duration minutes, duration hours,
    duration total seconds`,
  published: 'published time, published',
  live: 'live',
  likesHidden: 'ratings disabled',
  commentsHidden: 'comments disabled',
}

const keyOf = (meanings: string[]) => meanings.sort().join(' ')

const FIELDS_BY_MEANINGS = new Map(
  fieldSchema.options.flatMap((field) =>
    NAMES[field].split(/,\s+/).map((name, rank) => [keyOf(name.split(' ')), { field, rank }] as const),
  ),
)

export interface NameMatch {
  meanings: Set<Meaning>
  field?: Field
  /** Lower is better, among the names of one field. */
  rank: number
  /** False if the name has unknown words too, as "Lifetime views" has. */
  isComplete: boolean
}

/** Which field a column's name speaks of, if any. */
export function matchName(name: string): NameMatch {
  const { meanings, isComplete } = readName(name)
  const match = FIELDS_BY_MEANINGS.get(keyOf([...meanings].filter((meaning) => meaning !== 'video')))
  return { meanings, isComplete, rank: Infinity, ...match }
}

/** The field that a name stands for, by the user's choice or by all of its words. */
export function fieldNamed(name: string, chosen: ChosenColumns): Field | undefined {
  const field = fieldSchema.options.find((each) => chosen[each] && isSameName(chosen[each], name))
  if (field) return field
  const match = matchName(name)
  return match.isComplete ? match.field : undefined
}

/** A typed name need not have the header's case, spaces or invisible characters. */
export function isSameName(typed: string, name: string): boolean {
  return (simplify(typed) || typed) === (simplify(name) || name)
}
