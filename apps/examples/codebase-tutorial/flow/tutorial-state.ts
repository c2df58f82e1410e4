import { z } from 'zod'
import type { Tutorial } from '../output/render-pages'
import { abstractionsSchema, orderSchema, relationshipsSchema } from '../prompts/answers'
import { coverageSchema } from '../prompts/compose-request'
import { type SourceFile, sourceFileSchema } from '../repository/repository'

/** A run starts with nothing, and each node adds its part. */
export interface TutorialState extends Tutorial {
  /** Those that the model was shown. */
  files: SourceFile[]
  /** Where the writer put the tutorial. */
  location: string
}

/** The schema of each key, from which the nodes pick their contracts. */
export const keys = {
  files: z.array(sourceFileSchema),
  coverage: coverageSchema,
  abstractions: abstractionsSchema,
  relationships: relationshipsSchema,
  chapterOrder: orderSchema,
  chapters: z.array(z.string()),
  location: z.string(),
} satisfies Record<keyof TutorialState, z.ZodType>
