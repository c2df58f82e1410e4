import type { DataContract } from '@packflow/contracts'
import type { GraphKey } from './flow-json'

type Schema = DataContract[string]

interface JsonSchema {
  type?: string | string[]
  description?: string
  const?: unknown
  enum?: unknown[]
  anyOf?: JsonSchema[]
  oneOf?: JsonSchema[]
  items?: JsonSchema
  properties?: Record<string, unknown>
}

interface ZodInternals {
  _zod?: { def: ZodDefinition }
  _def?: ZodDefinition
}

interface ZodDefinition {
  type?: unknown
  typeName?: string
  innerType?: ZodInternals
  schema?: ZodInternals
}

const MAX_LENGTH = 80
const BEYOND_JSON = ['date', 'bigint', 'map', 'set']

export function describeContract(contract: DataContract): GraphKey[] {
  return Object.entries(contract).map(([key, schema]) => {
    const json = readJsonSchema(schema)
    const text = json ? describeJsonSchema(json) : (zodTypeName(schema as ZodInternals) ?? 'unknown')
    const description = json?.description ?? (schema as JsonSchema).description
    return {
      key,
      schema: text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text,
      ...(acceptsAbsence(schema) && { optional: true }),
      ...(typeof description === 'string' && { description }),
    }
  })
}

/**
 * Reads the schema of the input, not of the parsed output, because memory holds values as they were written.
 */
function readJsonSchema(schema: Schema): JsonSchema | undefined {
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: { input(options: object): JsonSchema } }
  const override = (part: { zodSchema: ZodInternals; jsonSchema: JsonSchema }): void => {
    const type = zodTypeName(part.zodSchema)
    if (type && BEYOND_JSON.includes(type)) part.jsonSchema.type = type
  }
  const libraryOptions = '_zod' in schema ? { unrepresentable: 'any', override } : undefined
  try {
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions })
  } catch {
    // Libraries throw for what JSON Schema cannot express.
    return undefined
  }
}

function describeJsonSchema(schema: JsonSchema): string {
  return alternativesOf(schema).join(' | ')
}

function alternativesOf(schema: JsonSchema): string[] {
  const options = schema.anyOf ?? schema.oneOf
  if (options) return [...new Set(options.flatMap(alternativesOf))]
  const values = schema.const === undefined ? schema.enum : [schema.const]
  if (values) return values.map((value) => JSON.stringify(value))
  return [schema.type ?? 'unknown'].flat().map((type) => {
    const names = Object.keys(schema.properties ?? {})
    if (type === 'object' && names.length > 0) return `{ ${names.join(', ')} }`
    if (type !== 'array' || !schema.items) return type
    const items = alternativesOf(schema.items)
    return items.length > 1 ? `(${items.join(' | ')})[]` : `${items[0]}[]`
  })
}

/** Zod 3 and Zod Mini offer no JSON Schema, so for them only the name of the type is read. */
function zodTypeName({ _zod, _def }: ZodInternals): string | undefined {
  const { type, typeName, innerType, schema } = _zod?.def ?? _def ?? {}
  const wrapped = innerType ?? schema
  if (wrapped) return zodTypeName(wrapped)
  return typeName?.slice('Zod'.length).toLowerCase() ?? (typeof type === 'string' ? type : undefined)
}

function acceptsAbsence(schema: Schema): boolean {
  try {
    const result = schema['~standard'].validate(undefined)
    if (!('then' in result)) return !result.issues
    result.catch(() => {})
  } catch {
    // A schema that throws has not accepted it.
  }
  return false
}
