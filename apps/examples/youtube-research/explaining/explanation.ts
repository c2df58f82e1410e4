import { z } from 'zod'

/** A model's account of why the outliers worked, as it is asked to give it. */
export const answerSchema = z.object({
  summary: z.string().trim().min(1).describe('Two to four sentences'),
  patterns: z
    .array(
      z.object({
        pattern: z.string().trim().min(1).describe('One sentence'),
        ranks: z.array(z.int().min(1)).min(1).describe('The outliers that show it'),
      }),
    )
    .max(5),
})

export const explanationSchema = answerSchema.extend({
  /** The name of the model that wrote it. */
  model: z.string(),
  /** How many outliers it saw, from the top. */
  outliersShown: z.int(),
})

export type Explanation = z.infer<typeof explanationSchema>
