import { zodSchema } from '@ai-sdk/provider-utils'
import { isPlainObject, type OptionRule } from '@packflow/base'
import type { StandardSchema } from '@packflow/contracts'
import { NonRetryableError, PackflowError } from '@packflow/core'
import { z } from 'zod'
import { fromJsonSchema } from './from-json-schema'

export type JsonSchema = Record<string, unknown>

/** Zod 4, Zod 3, a Standard Schema that can describe itself in JSON Schema, or a JSON Schema. */
export type Schema<Value = unknown> = StandardSchema<unknown, Value> | (JsonSchema & { '~standard'?: never })

export interface ReadSchema<Value = unknown> {
  readonly validator: StandardSchema<unknown, Value>
  /** What a model must write. */
  readonly jsonSchema: JsonSchema
}

type Describer = (options: object) => JsonSchema

export const isSchema: OptionRule = [
  (value) => '~standard' in Object(value) || (isPlainObject(value) && !Object.values(value).some(isStandard)),
  'a schema, such as z.object({ … }), or a JSON Schema',
]

const known = new WeakMap<object, ReadSchema>()

/** `owner` names what the schema belongs to, for an error. */
export function readSchema<Value>(owner: string, schema: Schema<Value>): ReadSchema<Value> {
  let read = known.get(schema)
  try {
    read ??= {
      validator: isStandard(schema) ? schema : fromJsonSchema(owner, schema),
      jsonSchema: jsonSchemaOf(schema),
    }
  } catch (cause) {
    const message = `${owner} has a schema that cannot be used: ${(cause as Error).message}. Give a Zod schema, or a simpler JSON Schema.`
    throw new PackflowError('INVALID_SCHEMA', message, { cause })
  }
  known.set(schema, read)
  return read as ReadSchema<Value>
}

export function jsonSchemaOf(schema: Schema): JsonSchema {
  return isStandard(schema) ? describe(schema, 'input') : schema
}

/**
 * The contract of a value that `schema` has already parsed. It gives the value's shape for analysis and export. It
 * does not parse the value again, because that would run a transform twice.
 */
export function parsedBy({ validator }: ReadSchema): StandardSchema {
  const input = (): JsonSchema => (isZod3(validator) ? {} : describe(validator, 'output'))
  const standard = {
    version: 1 as const,
    vendor: 'packflow',
    validate: (value: unknown) => (value === undefined ? { issues: [{ message: 'Required' }] } : { value }),
    jsonSchema: { input, output: input },
  }
  return { '~standard': standard }
}

/**
 * The parsed value, or each problem with its path. If a transform throws, that is a problem too, unless the error
 * is non-retryable.
 */
export async function validate<Value>(
  { validator }: ReadSchema<Value>,
  given: unknown,
): Promise<{ value: Value; problems?: undefined } | { problems: string[] }> {
  let result: Awaited<ReturnType<(typeof validator)['~standard']['validate']>>
  try {
    result = await validator['~standard'].validate(given)
  } catch (error) {
    return { problems: [problemOf(error)] }
  }
  if (!result.issues) return { value: result.value }
  const problems = result.issues.map(({ message, path = [] }) => {
    const segments = path.map((segment) => String(typeof segment === 'object' ? segment.key : segment))
    return segments.length > 0 ? `${segments.join('.')}: ${message}` : message
  })
  return { problems }
}

/** The message of an error that the user's code threw about a model's value. A non-retryable error is thrown again. */
export function problemOf(error: unknown): string {
  if (error instanceof NonRetryableError) throw error
  return error instanceof Error ? error.message : String(error)
}

function isStandard(schema: unknown): schema is StandardSchema {
  return '~standard' in Object(schema)
}

function isZod3(schema: StandardSchema): boolean {
  return schema['~standard'].vendor === 'zod' && !('_zod' in schema)
}

function describe(schema: StandardSchema, side: 'input' | 'output'): JsonSchema {
  const { $schema: _dialect, ...jsonSchema } = convert(schema, side)
  return jsonSchema
}

function convert(schema: StandardSchema, side: 'input' | 'output'): JsonSchema {
  if (isZod3(schema)) return zodSchema(schema as z.ZodType, { useReferences: true }).jsonSchema as JsonSchema
  if ('_zod' in schema) return z.toJSONSchema(schema as z.ZodType, { io: side, unrepresentable: 'any' })
  const { vendor, jsonSchema } = schema['~standard'] as {
    vendor: string
    jsonSchema?: Record<string, Describer>
  }
  if (jsonSchema?.[side]) return jsonSchema[side]({ target: 'draft-2020-12' })
  throw new Error(`this ${vendor} schema cannot describe itself to a model in JSON Schema`)
}
