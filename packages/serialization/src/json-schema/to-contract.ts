import { type AnyRecord, isPlainObject, isTextList } from '@packflow/base'
import { copyValue, setOwn } from '@packflow/base/internal'
import type { DataContract, StandardSchema } from '@packflow/contracts'
import * as z from 'zod'
import type { JsonSchema } from '../config/flow-config'
import type { Problems } from '../problems/problems'
import { mapData } from '../references/map-data'
import type { Path } from '../text/source'
import { mapReferences, resolvePointer } from './to-json-schema'

/** The contract that the JSON Schema of an object states. */
export function toContract(object: JsonSchema, path: Path, problems: Problems): DataContract {
  const { type = 'object', properties, required = [] } = object
  if (type !== 'object' || !isPlainObject(properties) || !isTextList[0](required)) {
    const example =
      '{ "type": "object", "properties": { "topic": { "type": "string" } }, "required": ["topic"] }'
    problems.add(path, `Expected the JSON Schema of an object, such as ${example}.`)
    return {}
  }
  for (const [index, key] of (required as string[]).entries()) {
    if (Object.hasOwn(properties, key)) continue
    const hint = problems.suggest(key, () => Object.keys(properties), 'They are')
    problems.add([...path, 'required', index], `"${key}" is not among the properties.${hint}`)
  }
  const contract: Record<string, StandardSchema> = {}
  for (const [key, property] of Object.entries(properties)) {
    try {
      if (!isPlainObject(property)) throw new Error('expected an object, such as { "type": "string" }')
      setOwn(contract, key, toSchema(property, object, required.includes(key)))
    } catch (error) {
      problems.addThrown([...path, 'properties', key], error, 'This JSON Schema cannot be used: ')
    }
  }
  return contract
}

function toSchema(property: JsonSchema, root: JsonSchema, isRequired: boolean): StandardSchema {
  const standalone = withOwnDefinitions(property, root)
  const schema = z.fromJSONSchema({ ...standalone, $schema: 'http://json-schema.org/draft-07/schema#' })
  // A date in a contract is exported as a date-time string, so a Date must still pass as one.
  const hasDates = JSON.stringify(standalone).includes('"date-time"')
  const standard = {
    version: 1,
    vendor: 'packflow',
    validate(value: unknown) {
      if (value === undefined && !isRequired) return { value: copyValue(property.default) }
      if (value === undefined) return { issues: [{ message: 'Required' }] }
      const { error } = schema.safeParse(hasDates ? mapData(value, dateToText) : value, { jitless: true })
      return error ? { issues: error.issues } : { value }
    },
    jsonSchema: { input: () => (hasDates ? {} : standalone) },
  } as const
  return { '~standard': standard }
}

function dateToText(value: unknown): unknown {
  return value instanceof Date ? value.toJSON() : value
}

/** Zod follows references to `definitions` alone, so whatever `property` points at is copied there. */
function withOwnDefinitions(property: JsonSchema, root: JsonSchema): JsonSchema {
  const names = new Map<string, string>()
  const rename = (target: string): string => {
    if (!names.has(target)) names.set(target, `part${names.size}`)
    return `#/definitions/${names.get(target)}`
  }
  const standalone = mapReferences(property, rename)
  const definitions: AnyRecord = {}
  for (const [target, name] of names) {
    const part = resolvePointer(root, target)
    if (!isPlainObject(part)) throw new Error(`nothing is at ${target}`)
    definitions[name] = mapReferences(part, rename)
  }
  return names.size > 0 ? { ...standalone, definitions } : standalone
}
