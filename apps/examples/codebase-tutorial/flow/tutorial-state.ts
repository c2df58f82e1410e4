import { z } from 'zod'
import type { Tutorial } from '../output/render-pages'
import { abstractionsSchema, orderSchema, relationshipsSchema } from '../prompts/answers'
import { coverageSchema } from '../prompts/compose-request'
import { type Plan, planSchema } from '../prompts/earlier-plan'
import { type SourceFile, sourceFileSchema } from '../repository/repository'

/** A run starts with an `earlierPlan` or with nothing, and each node adds its part. */
export interface TutorialState extends Tutorial {
  /** The plan of the earlier tutorial that this run updates. */
  earlierPlan?: Plan
  /** The files that the model was shown. */
  files: SourceFile[]
  /** Where the writer put the tutorial. */
  location: string
}

/** The schema of each key, from which the nodes pick their contracts. */
export const keys = {
  earlierPlan: planSchema.optional(),
  files: z.array(sourceFileSchema),
  coverage: coverageSchema,
  abstractions: abstractionsSchema,
  relationships: relationshipsSchema,
  chapterOrder: orderSchema,
  chapters: z.array(z.string()),
  location: z.string(),
} satisfies Record<keyof TutorialState, z.ZodType>
