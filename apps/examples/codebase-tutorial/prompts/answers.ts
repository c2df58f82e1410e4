import { z } from 'zod'

// The answers that the model is asked for. They refer to files and abstractions by index, because an index is
// easier to check than a name.

const index = z.int().min(0)
const text = z.string().trim().min(1)

export const abstractionsSchema = z
  .array(
    z.object({
      name: text.max(60),
      description: text,
      files: z.array(index).min(1).describe('File numbers, the most important first'),
    }),
  )
  .min(1)

export const relationshipsSchema = z.object({
  summary: text,
  details: z.array(z.object({ from: index, to: index, label: text.max(80) })),
})

export const orderSchema = z.array(index)

export type Abstraction = z.infer<typeof abstractionsSchema>[number]
export type Relationships = z.infer<typeof relationshipsSchema>

/** A problem for each index that is not below `count`, in words for the model. */
export function findUnknown(indices: number[], count: number, noun: string): string[] {
  const unknown = [...new Set(indices)].filter((each) => each >= count)
  return unknown.map((each) => `There is no ${noun} ${each}: they go from 0 to ${count - 1}.`)
}
