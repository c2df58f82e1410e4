import { estimateTokens, type Message, withFormatInstructions } from '@packflow/llm'
import { z } from 'zod'
import type { SourceFile } from '../repository/repository'
import { clip, fairShare, outline } from './shorten'

/** How many of the given files made it into a request. Files are left out from the end of the list. */
export const coverageSchema = z.object({ whole: z.int(), shortened: z.int(), leftOut: z.int() })

export type Coverage = z.infer<typeof coverageSchema>

export interface RequestParts {
  instructions: string
  /** The schema of a YAML answer. Without it, the answer is free text. */
  schema?: z.ZodType
  /** Always sent whole, and last. */
  task: string
  /** Paragraphs. If they do not fit, the longest are cut short. */
  notes?: string[]
  /** A paragraph that takes no room from the files. It is sent whole if it is short enough, or else not at all. */
  aside?: string
  /** The most important first. Each is labelled with its index here. */
  files?: SourceFile[]
}

export interface ComposedRequest {
  messages: Message[]
  coverage: Coverage
}

/**
 * The share of `maxTokens` for the first attempt. The rest is kept for sending a bad answer back with its
 * problems.
 */
const FIRST_ATTEMPT_SHARE = 0.85
/**
 * The share of `maxTokens` that an aside may use. It comes out of the part that the first attempt leaves
 * free.
 */
const ASIDE_SHARE = 0.07
/** A shorter excerpt of a file tells the model little. */
const MIN_EXCERPT_TOKENS = 120
/** The share of the files' room that the most important file may take, before the rest is divided. */
const LEAD_SHARE = 0.1
const SHORTENED = ' (shortened)'
const BREAK = '\n\n'

/**
 * Builds a request that fits in `maxTokens`, however large its parts are. If there are files, notes get at
 * most half of the room.
 */
export function composeRequest(parts: RequestParts, maxTokens: number): ComposedRequest {
  const { instructions, schema, task, aside, notes = [], files = [] } = parts
  const withMatter = (matter: string[]): Message[] => {
    const messages: Message[] = [
      { role: 'system', content: instructions },
      { role: 'user', content: [...matter, task].join(BREAK) },
    ]
    return schema ? withFormatInstructions(messages, { schema, format: 'yaml' }) : messages
  }
  const roomAfter = (matter: string[]) =>
    Math.floor(maxTokens * FIRST_ATTEMPT_SHARE) - estimateTokens(withMatter(matter))

  const roomForNotes = roomAfter([]) / (files.length > 0 ? 2 : 1) - notes.length * estimateTokens(BREAK)
  const share = fairShare(notes.map(estimateTokens), roomForNotes)
  const keptNotes = notes.map((note) => clip(note, share))
  const { blocks, coverage } = packFiles(files, roomAfter(keptNotes))
  const asides = aside && estimateTokens(aside + BREAK) <= maxTokens * ASIDE_SHARE ? [aside] : []
  return { messages: withMatter([...blocks, ...keptNotes, ...asides]), coverage }
}

/** Takes files for as long as each can have a useful excerpt, then shares the budget among them. */
function packFiles(files: SourceFile[], budget: number): { blocks: string[]; coverage: Coverage } {
  const taken = []
  let spare = budget
  for (const [index, { path, text }] of files.entries()) {
    const label = `=== File ${index}: ${path}`
    const size = estimateTokens(text)
    const least = Math.min(
      size,
      Math.max(MIN_EXCERPT_TOKENS, index === 0 ? Math.floor(budget * LEAD_SHARE) : 0),
    )
    const cost = least + estimateTokens(`${label}${SHORTENED}\n${BREAK}`)
    if (cost > spare) break
    spare -= cost
    taken.push({ label, path, text, least, rest: size - least })
  }
  const share = fairShare(
    taken.map(({ rest }) => rest),
    spare,
  )
  const shortened = taken.filter(({ rest }) => rest > share).length
  return {
    blocks: taken.map(({ label, path, text, least, rest }) =>
      rest > share ? `${label}${SHORTENED}\n${outline(path, text, least + share)}` : `${label}\n${text}`,
    ),
    coverage: { whole: taken.length - shortened, shortened, leftOut: files.length - taken.length },
  }
}
