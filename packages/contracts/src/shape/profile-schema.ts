import type { SchemaResult, StandardSchema } from '../contract/standard-schema'
import { readShape } from './read-shape'
import type { Shape } from './shape'
import { zodType } from './zod-shape'

/**
 * How a schema treats an absent key. It is `unknown` if the schema is async or accepts any value. Such a key
 * is not required as an input, and is assumed to be written as an output.
 */
type Presence = 'required' | 'optional' | 'defaulted' | 'unknown'

export interface SchemaProfile {
  readonly presence: Presence
  /** The shape that the value must have if it is present. */
  readonly shape: Shape
}

const profiles = new WeakMap<StandardSchema, SchemaProfile>()

export function profileSchema(schema: StandardSchema): SchemaProfile {
  let profile = profiles.get(schema)
  if (!profile) {
    const shape = readShape(schema)
    const defined = shape?.filter(({ type }) => type !== 'undefined')
    // Zod is slow to fail, and its shapes already tell whether `undefined` can pass.
    const isPlainlyRequired = shape && shape.length === defined?.length && zodType(schema)
    profile = { presence: isPlainlyRequired ? 'required' : probePresence(schema), shape: defined }
    profiles.set(schema, profile)
  }
  return profile
}

function probePresence(schema: StandardSchema): Presence {
  const absent = validateNow(schema, undefined)
  if (!absent) return 'unknown'
  if (absent.issues) return 'required'
  if (absent.value !== undefined) return 'defaulted'
  const stranger = Symbol()
  const result = validateNow(schema, stranger)
  const takesAnything = result && !result.issues && result.value === stranger
  return takesAnything && zodType(schema) !== 'optional' ? 'unknown' : 'optional'
}

function validateNow(schema: StandardSchema, value: unknown): SchemaResult | undefined {
  try {
    const result = schema['~standard'].validate(value)
    if (!('then' in result)) return result
    result.catch(() => {})
    return undefined
  } catch {
    return { issues: [] }
  }
}
