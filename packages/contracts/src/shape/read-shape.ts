import type { StandardSchema } from '../contract/standard-schema'
import { jsonSchemaShape } from './json-schema-shape'
import type { ReadNested, Shape } from './shape'
import { zodShape, zodType } from './zod-shape'

/** Stops the reading of a schema that creates new parts without end, as a `z.lazy` factory can. */
const MAX_PARTS = 500

interface JsonSchemaSource {
  jsonSchema?: { input(options: { target: string }): unknown }
}

/** The shape of a schema's input side, since memory holds values as they were written, not as parsed. */
export function readShape(schema: StandardSchema): Shape {
  try {
    if (zodType(schema)) return unfold(schema, zodShape)
    const { jsonSchema } = schema['~standard'] as JsonSchemaSource
    return unfold(jsonSchema?.input({ target: 'draft-2020-12' }), jsonSchemaShape)
  } catch {
    // Libraries throw for what JSON Schema cannot express.
    return undefined
  }
}

/**
 * The shape of a schema's parsed output, unless a transform hides it. Only Zod reveals whether it has a
 * transform.
 */
export function readAnswerShape(schema: StandardSchema): Shape {
  const transforms = ['pipe', 'pipeline', 'effects', 'default']
  const readUntransformed = (part: unknown, read: ReadNested): Shape =>
    transforms.includes(zodType(part) ?? '') ? undefined : zodShape(part, read)
  return zodType(schema) ? unfold(schema, readUntransformed) : undefined
}

function unfold(root: unknown, readOne: (schema: unknown, read: ReadNested) => Shape): Shape {
  const ancestors = new Set<unknown>()
  let parts = 0
  const read: ReadNested = (schema) => {
    if (!schema || typeof schema !== 'object' || ancestors.has(schema) || parts++ > MAX_PARTS)
      return undefined
    ancestors.add(schema)
    const shape = readOne(schema, read)
    ancestors.delete(schema)
    return shape
  }
  return read(root)
}
