import { type AnyRecord, isPlainObject } from '@packflow/base'
import { withoutUnreadablePatterns } from './unicode-patterns'

const COMBINATORS = ['allOf', 'anyOf', 'oneOf']
const SUBSCHEMAS = ['items', 'prefixItems', 'additionalProperties']
const NAMED_SUBSCHEMAS = ['properties', 'patternProperties', '$defs', 'definitions']
const IMPLIED_TYPES = Object.entries({
  object: ['properties', 'required', 'additionalProperties', 'patternProperties'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems', 'uniqueItems'],
  string: ['minLength', 'maxLength', 'pattern'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
})

/**
 * Copies a JSON Schema, and adds what Zod needs in order to check all of it. Zod ignores every keyword of a schema
 * that has no `type`, and any `required` name that is not among the `properties`. The keywords that cannot be checked
 * are left out, and added to `unchecked`.
 */
export function spellOut(given: AnyRecord, unchecked: Set<string>, outerType?: unknown): AnyRecord {
  const schema = withoutUnreadablePatterns(given, unchecked)
  const within = (value: unknown, type?: unknown): unknown => {
    if (Array.isArray(value)) return value.map((each) => within(each, type))
    return isPlainObject(value) ? spellOut(value, unchecked, type) : value
  }
  const copy = { ...schema }
  const implied = IMPLIED_TYPES.find(([, keywords]) => keywords.some((keyword) => keyword in schema))
  if (implied) copy.type ??= outerType ?? implied[0]
  for (const keyword of COMBINATORS)
    if (keyword in schema) copy[keyword] = within(schema[keyword], copy.type ?? outerType)
  for (const keyword of SUBSCHEMAS) if (keyword in schema) copy[keyword] = within(schema[keyword])
  for (const keyword of NAMED_SUBSCHEMAS) {
    const named = schema[keyword]
    if (isPlainObject(named))
      copy[keyword] = Object.fromEntries(Object.entries(named).map(([name, each]) => [name, within(each)]))
  }
  if (Array.isArray(schema.required)) {
    const unlisted = (!copy.patternProperties && copy.additionalProperties) || {}
    const required = Object.fromEntries(schema.required.map((name) => [name, unlisted]))
    // The first spread keeps the order of the properties, and the last keeps their schemas.
    copy.properties = { ...(copy.properties as AnyRecord), ...required, ...(copy.properties as AnyRecord) }
  }
  return copy
}
