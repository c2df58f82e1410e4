import { z } from 'zod'

const count = z.number().nonnegative().optional()

export const videoSchema = z.object({
  id: z.string().optional(),
  title: z.string(),
  channelId: z.string().optional(),
  channelTitle: z.string(),
  /** As the source wrote it, never parsed: it only tells apart videos that share a title and have no id. */
  published: z.string().optional(),
  views: count,
  likes: count,
  comments: count,
  durationSeconds: z.number().positive().optional(),
  /** Streaming now, or scheduled to. A finished stream is an ordinary video. */
  isLive: z.boolean(),
})

/** An absent count is unknown, not zero. An unknown title or channel title is empty. */
export type Video = z.infer<typeof videoSchema>

export const studiedVideoSchema = videoSchema.extend({
  /** It is on the topic, so it gets a score. */
  isCandidate: z.boolean(),
  /** It counts towards what is usual for its channel. */
  isBaseline: z.boolean(),
})

/** A video, marked as a candidate, as part of a baseline, or both. */
export type StudiedVideo = z.infer<typeof studiedVideoSchema>
