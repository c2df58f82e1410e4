import { isPlainObject } from '@packflow/base'
import type { DataContract } from '../contract/data-contract'
import type { StandardSchema } from '../contract/standard-schema'

const MAX_DEPTH = 3

/** A contract that describes these values by their types alone, so that no finding can reveal a value. */
export function contractOfValues(values: Readonly<Record<string, unknown>>): DataContract {
  const present = Object.entries(values).filter(([, value]) => value !== undefined)
  return Object.fromEntries(present.map(([key, value]) => [key, schemaOf(value)]))
}

function schemaOf(held: unknown): StandardSchema {
  const standard = {
    version: 1 as const,
    vendor: 'packflow',
    validate: (value: unknown) => (value === undefined ? { issues: [{ message: 'Required' }] } : { value }),
    jsonSchema: { input: () => jsonSchemaOf(held, MAX_DEPTH) },
  }
  return { '~standard': standard }
}

/** A value that this cannot describe, such as an instance of a class, matches anything. */
function jsonSchemaOf(value: unknown, depth: number): object {
  if (value === null) return { type: 'null' }
  if (['string', 'number', 'boolean'].includes(typeof value)) return { type: typeof value }
  if (depth === 0) return {}
  if (Array.isArray(value)) return { type: 'array', items: jsonSchemaOf(value[0], depth - 1) }
  if (!isPlainObject(value)) return {}
  const properties = Object.entries(value).map(([name, field]) => [name, jsonSchemaOf(field, depth - 1)])
  return { type: 'object', properties: Object.fromEntries(properties), required: Object.keys(value) }
}
