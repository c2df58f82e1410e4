import { type AnyNode, defineNode, type NodeOptions } from 'packflow'
import { z } from 'zod'
import { columnReportSchema } from '../../files/columns/column-report'
import { chosenColumnsSchema } from '../../files/columns/fields'
import { readVideoFile } from '../../files/read-video-file'
import { madeUpVideos } from '../../videos/made-up-videos'
import { matchTitle } from '../../videos/match-title'
import { metricSchema } from '../../videos/metric'
import { studiedVideoSchema } from '../../videos/video'

const paramsSchema = z.object({
  encoding: z.string().default('auto'),
  channel: z.string().optional(),
  columns: chosenColumnsSchema.optional(),
  sheet: z.string().optional(),
})

/** Reads the file, or the sample if there is none. The query picks candidates; all videos make baselines. */
export function readVideos(options: NodeOptions): AnyNode {
  return defineNode({
    ...options,
    inputs: {
      videosFile: z.string().optional(),
      query: z.string(),
      metric: metricSchema.default('views'),
    },
    outputs: {
      videos: z.array(studiedVideoSchema),
      columns: columnReportSchema.optional(),
      notes: z.array(z.string()),
    },
    exec: async ({ videosFile, query, metric }, { params, signal }) => {
      const { videos, columns, notes } =
        videosFile === undefined
          ? { videos: madeUpVideos(), columns: undefined, notes: [] }
          : await readVideoFile(videosFile, { ...paramsSchema.parse(params), metric, signal })
      const isOnTopic = matchTitle(query)
      return {
        videos: videos.map((video) => ({ isCandidate: isOnTopic(video.title), isBaseline: true, ...video })),
        columns,
        notes,
      }
    },
  })
}

readVideos.configSchema = z.object({ params: paramsSchema })
