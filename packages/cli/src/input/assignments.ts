import { mistake } from '../process/command-error'

/** Each `name=text` of a repeated option as a pair. `usage` is the error for one of another form. */
export function splitAssignments(given: readonly string[] = [], usage: string): [string, string][] {
  return given.map((assignment) => {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? []
    if (name === undefined || text === undefined) throw mistake(usage)
    return [name, text]
  })
}

/** JSON if it is JSON, unless that would lose digits or only the text `fits`. */
export async function parseValue(text: string, fits: (value: unknown) => Promise<boolean>): Promise<unknown> {
  let parsed: unknown
  try {
    parsed = JSON.parse(text)
  } catch {
    return text
  }
  if (/^-?\d+$/.test(text) && !Number.isSafeInteger(parsed)) return text
  // A hash such as 12e4567 is a JSON number too.
  if (typeof parsed === 'number' && !Number.isFinite(parsed)) return text
  return (await fits(parsed)) || !(await fits(text)) ? parsed : text
}
