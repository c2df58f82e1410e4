import { type AnyRecord, isPlainObject } from '@packflow/base'
import { checkContract } from '@packflow/contracts'
import type { DataContract } from '@packflow/core'
import { z } from 'zod'

type Side = 'input' | 'output'
type Converters = Partial<Record<Side, (options: object) => unknown>>

/**
 * Converts a contract to the JSON Schema of an object. `pointer` is the result's place in its document, which
 * its `$ref`s must start with. If a key's schema library has no JSON Schema, the key accepts anything.
 */
export async function contractSchema(contract: DataContract, side: Side, pointer = '#'): Promise<AnyRecord> {
  const properties = Object.entries(contract).map(([key, schema]) => {
    const segment = encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'))
    return [key, embed(jsonSchemaOf(schema, side), `${pointer}/properties/${segment}`)]
  })
  const { violations } = await checkContract(contract, () => undefined)
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: violations.map(({ key }) => key),
    additionalProperties: false,
  }
}

function jsonSchemaOf(schema: DataContract[string], side: Side): unknown {
  try {
    if ('_zod' in schema) return z.toJSONSchema(schema as z.ZodType, { io: side, unrepresentable: 'any' })
    return (
      (schema['~standard'] as { jsonSchema?: Converters }).jsonSchema?.[side]?.({
        target: 'draft-2020-12',
      }) ?? {}
    )
  } catch {
    // Libraries throw for what JSON Schema cannot express.
    return {}
  }
}

function embed(part: unknown, pointer: string): unknown {
  if (Array.isArray(part)) return part.map((item) => embed(item, pointer))
  if (!isPlainObject(part)) return part
  const fields = Object.entries(part).flatMap(([name, value]) => {
    if (name === '$schema' && typeof value === 'string') return []
    // The MCP SDK validates with an older draft, which would apply `items` to a tuple's fixed elements too.
    if (name === 'items' && Array.isArray(part.prefixItems)) return []
    const isReference = name === '$ref' && typeof value === 'string' && value.startsWith('#')
    return [[name, isReference ? pointer + value.slice(1) : embed(value, pointer)]]
  })
  return Object.fromEntries(fields)
}
