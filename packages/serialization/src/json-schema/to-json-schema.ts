import { type AnyRecord, isObject } from '@packflow/base'
import type { DataContract, StandardSchema } from '@packflow/contracts'
import { isSecretName } from '@packflow/telemetry/internal'
import * as z from 'zod'
import { zodToJsonSchema } from 'zod-to-json-schema'
import type { JsonSchema } from '../config/flow-config'
import { removeSecretDefaults } from './secret-defaults'

type Zod4Options = NonNullable<Parameters<typeof z.toJSONSchema>[1]>

const ZOD_4_OPTIONS: Zod4Options = {
  target: 'draft-7',
  // Memory and configs hold values as they were written, not as parsed.
  io: 'input',
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }) {
    if (zodSchema._zod.def.type === 'date') Object.assign(jsonSchema, { type: 'string', format: 'date-time' })
    // A pattern has no flags, and without them it would refuse what the schema accepts.
    const { def } = zodSchema._zod
    const flagged = [def, ...(def.checks ?? []).map((check) => check._zod.def)]
      .map((each) => (each as { pattern?: unknown }).pattern)
      .flatMap((pattern) =>
        pattern instanceof RegExp && /[imsuv]/.test(pattern.flags) ? [pattern.source] : [],
      )
    for (const part of [jsonSchema, ...(jsonSchema.allOf ?? [])])
      if (flagged.includes(part.pattern as string)) delete part.pattern
  },
}

const converted = new WeakMap<StandardSchema, JsonSchema>()

/** Draft 7, shared between callers. What JSON Schema cannot say comes out as `{}`, which allows anything. */
export function toJsonSchema(schema: StandardSchema): JsonSchema {
  let known = converted.get(schema)
  if (!known) {
    known = convertToJson(schema)
    removeSecretDefaults(known)
    converted.set(schema, known)
  }
  return known
}

/** Whether the JSON Schema of a contract lacks a default of this key's, or of a part of it. */
export function hasSecretDefault(key: string, schema: StandardSchema): boolean {
  return removeSecretDefaults(convertToJson(schema), isSecretName(key))
}

function convertToJson(schema: StandardSchema): JsonSchema {
  try {
    const { $schema, ...rest } = JSON.parse(JSON.stringify(convert(schema) ?? {}))
    return rest
  } catch {
    return {}
  }
}

function convert(schema: StandardSchema): unknown {
  const { toJSONSchema } = schema as { toJSONSchema?: (options: Zod4Options) => unknown }
  // The release of Zod that made a schema reads it best.
  if ('_zod' in schema)
    return toJSONSchema?.call(schema, ZOD_4_OPTIONS) ?? z.toJSONSchema(schema as z.ZodType, ZOD_4_OPTIONS)
  // This library handles only Zod 3. Given Zod 4, it silently returns an empty schema.
  if ('_def' in schema)
    return zodToJsonSchema(schema as never, { removeAdditionalStrategy: 'strict', applyRegexFlags: true })
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: { input(options: object): unknown } }
  return jsonSchema?.input({ target: 'draft-07' })
}

/** The schema of an object with the contract's keys, or undefined if it has none. */
export function contractToJsonSchema(contract: DataContract | undefined): JsonSchema | undefined {
  const entries = Object.entries(contract ?? {})
  if (entries.length === 0) return undefined
  const properties = entries.map(([key, schema]) => {
    const property = moveSchema(toJsonSchema(schema), pointerTo('properties', key))
    if (isSecretName(key)) removeSecretDefaults(property, true)
    return [key, property]
  })
  const required = entries.filter(([, schema]) => isRequired(schema)).map(([key]) => key)
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
  }
}

function isRequired(schema: StandardSchema): boolean {
  try {
    const result = schema['~standard'].validate(undefined)
    if (!('then' in result)) return result.issues !== undefined
    result.catch(() => {})
  } catch {
    // A schema that throws on `undefined` does not accept it.
  }
  return true
}

export function pointerTo(...steps: string[]): string {
  return `#/${steps.map((step) => encodeURI(step.replaceAll('~', '~0').replaceAll('/', '~1')).replaceAll('#', '%23')).join('/')}`
}

/** A copy of a schema whose references to its own parts still hold when it stands at `pointer`. */
export function moveSchema(schema: JsonSchema, pointer: string): JsonSchema {
  return mapReferences(schema, (target) => pointer + target.slice(1))
}

export function mapReferences(schema: JsonSchema, map: (target: string) => string): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (key, value) =>
    key === '$ref' && typeof value === 'string' && value.startsWith('#') ? map(value) : value,
  )
}

export function resolvePointer(root: JsonSchema, pointer: string): unknown {
  const steps = pointer.split('/').slice(1)
  return steps
    .map((step) => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce<unknown>(
      (part, step) => (isObject(part) && Object.hasOwn(part, step) ? (part as AnyRecord)[step] : undefined),
      root,
    )
}
