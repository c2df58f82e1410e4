import { type AnyRecord, isObject } from '@packflow/base'
import { z } from 'zod'
import { hasUnicodeEscape, spellOut } from './spell-out'

/** A validator that checks all that the JSON Schema says. It throws if it cannot. */
export function fromJsonSchema(schema: AnyRecord): z.ZodType {
  const validator = z.fromJSONSchema(spellOut(schema))
  useUnicodeMode(validator)
  return validator
}

/** JSON Schema reads a pattern in Unicode mode, and Zod does not: to Zod, `\p{L}` matches the text "p{L}". */
function useUnicodeMode(validator: z.ZodType): void {
  // A set's iterator also visits what is added on the way, and visits it once.
  const parts = new Set<unknown>([validator])
  for (const part of parts) {
    if (!isObject(part)) continue
    const definition = (part as { _zod?: { def: AnyRecord } })._zod?.def ?? (part as AnyRecord)
    const { format, pattern } = definition
    if (format === 'regex' && pattern instanceof RegExp) definition.pattern = inUnicodeMode(pattern)
    for (const inner of Object.values(definition)) parts.add(inner)
  }
}

function inUnicodeMode(pattern: RegExp): RegExp {
  // Unicode mode refuses a needless escape such as `\_`, which many schemas have, but takes the character's code.
  const source = pattern.source.replace(/\\(.)/g, (escaped, character: string) =>
    /[ !"#%&',:;<=>@_`~-]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : escaped,
  )
  for (const each of [pattern.source, source]) {
    try {
      return new RegExp(each, 'u')
    } catch (error) {
      if (each === source && hasUnicodeEscape(source)) throw error
    }
  }
  return pattern
}
