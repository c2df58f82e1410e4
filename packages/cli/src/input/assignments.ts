import { parseJsonValue } from '@packflow/serialization/internal'
import { printNote } from '../output/print'
import { mistake } from '../process/command-error'

/** Each `name=text` of a repeated option as a pair. `usage` is the error for one of another form. */
export function splitAssignments(given: readonly string[] = [], usage: string): [string, string][] {
  return given.map((assignment) => {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? []
    if (name === undefined || text === undefined) throw mistake(usage)
    return [name, text]
  })
}

export function readRenames({ rename }: { rename?: string[] }): Record<string, string> {
  return Object.fromEntries(splitAssignments(rename, '--rename takes old=new, as in --rename check=review.'))
}

/**
 * Reads the text as JSON if it is JSON, unless only the text itself `fits`. A number that is too long stays text,
 * at any depth.
 */
export async function parseValue(text: string, fits: (value: unknown) => Promise<boolean>): Promise<unknown> {
  let parsed: ReturnType<typeof parseJsonValue>
  try {
    parsed = parseJsonValue(text)
  } catch (error) {
    if (error instanceof SyntaxError) return text
    throw error
  }
  const { value, warnings } = parsed
  if (typeof value === 'string' && !text.includes('"')) return value
  if (!(await fits(value)) && (await fits(text))) return text
  for (const { column, message } of warnings)
    printNote(`warning: At character ${column} of a value: ${message}`)
  return value
}
