import { type AnyRecord, isPlainObject } from '@packflow/base'
import type { JsonSchema } from './read-schema'

/** Providers' structured output requires each object to forbid other properties, which Zod's input schemas do not. */
export function closeObjects(schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (_key, value: AnyRecord) =>
    isPlainObject(value) && value.type === 'object' ? { additionalProperties: false, ...value } : value,
  )
}
