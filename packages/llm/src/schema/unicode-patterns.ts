import { type AnyRecord, isObject } from '@packflow/base'
import type { z } from 'zod'

/** JSON Schema reads a pattern in Unicode mode, and Zod does not: to Zod, `\p{L}` matches the text "p{L}". */
export function useUnicodeMode(validator: z.ZodType): void {
  // A set's iterator also visits what is added on the way, and visits it once.
  const parts = new Set<unknown>([validator])
  for (const part of parts) {
    if (!isObject(part)) continue
    const definition = (part as { _zod?: { def: AnyRecord } })._zod?.def ?? (part as AnyRecord)
    const { format, pattern } = definition
    if (format === 'regex' && pattern instanceof RegExp)
      definition.pattern = inUnicodeMode(pattern.source) ?? pattern
    for (const inner of Object.values(definition)) parts.add(inner)
  }
}

/** Leaves out the keywords of one schema whose patterns Zod would misread, and adds their names to `unchecked`. */
export function withoutUnreadablePatterns(schema: AnyRecord, unchecked: Set<string>): AnyRecord {
  const { pattern, patternProperties, propertyNames, contains } = schema
  const patterns = {
    pattern: typeof pattern === 'string' && !inUnicodeMode(pattern) ? pattern : '',
    // Zod keeps the patterns of these three where `useUnicodeMode` cannot reach them.
    patternProperties: Object.keys(patternProperties ?? {}),
    propertyNames,
    contains,
  }
  const kept = { ...schema }
  for (const [keyword, value] of Object.entries(patterns)) {
    if (!/\\[pPu]\{/.test(JSON.stringify(value ?? ''))) continue
    unchecked.add(keyword)
    delete kept[keyword]
    // The properties that the patterns allowed would now count as additional ones.
    if (keyword === 'patternProperties') kept.additionalProperties = true
  }
  return kept
}

/** Undefined if the pattern is not valid in Unicode mode. */
function inUnicodeMode(pattern: string): RegExp | undefined {
  // Unicode mode refuses a needless escape such as `\_`, which many schemas have, but takes the character's code.
  const mended = pattern.replace(/\\(.)/g, (escaped, character: string) =>
    /[ !"#%&',:;<=>@_`~-]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : escaped,
  )
  for (const source of [pattern, mended]) {
    try {
      return new RegExp(source, 'u')
    } catch {
      // The next form may be valid.
    }
  }
  return undefined
}
