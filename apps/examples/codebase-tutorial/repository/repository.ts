import { z } from 'zod'

export const sourceFileSchema = z.object({
  /** From the repository's root, with `/` between folders. */
  path: z.string(),
  text: z.string(),
})

export type SourceFile = z.infer<typeof sourceFileSchema>

export type SkipReason =
  | 'may hold a secret'
  | 'link that leaves the folder'
  | 'link within the folder'
  | 'binary'
  | 'over --max-size'
  | 'unreadable'
  | 'empty'
  | 'earlier tutorial'
  | 'in .gitignore'
  | 'excluded by default'
  | 'matches --exclude'
  | 'matches no --include'

export interface Repository {
  files: SourceFile[]
  /** A folder that is skipped whole is one entry, whose path ends in `/`. */
  skipped: { path: string; reason: SkipReason }[]
}
