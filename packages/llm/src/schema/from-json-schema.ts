import type { AnyRecord } from '@packflow/base'
import { z } from 'zod'
import { spellOut } from './spell-out'
import { useUnicodeMode } from './unicode-patterns'

/** A validator for a JSON Schema. It warns of a pattern that it cannot check, and throws for any other keyword. */
export function fromJsonSchema(owner: string, schema: AnyRecord): z.ZodType {
  const unchecked = new Set<string>()
  const validator = z.fromJSONSchema(spellOut(schema, unchecked))
  useUnicodeMode(validator)
  for (const keyword of unchecked)
    console.warn(
      `packflow: ${owner} has a Unicode pattern in "${keyword}" that cannot be checked, so values are not held to that keyword. To check it, give a Zod schema.`,
    )
  return validator
}
