import { isPlainObject } from '@packflow/base'
import * as z from 'zod'
import { createSchemas } from '../config/config-schema'
import type { JsonSchema } from '../config/flow-config'
import type { NodeType } from '../registry/node-type'
import { WAITING_TYPES } from '../registry/waiting-types'
import { moveSchema, pointerTo } from './to-json-schema'

const REFERENCE = { type: 'string', pattern: '\\$\\{' }

/** The draft 7 schema of a flow file in which each node is of one of these types. */
export function flowFileSchema(types: readonly NodeType[]): JsonSchema {
  const parts = z.registry<{ id: string }>()
  for (const [id, schema] of Object.entries(createSchemas())) parts.add(schema, { id })
  const { schemas } = z.toJSONSchema(parts, { target: 'draft-7', uri: (id) => pointerTo('definitions', id) })
  const { flow, ...definitions }: JsonSchema = Object.fromEntries(
    Object.entries(schemas).map(([name, { $schema, $id, id, ...schema }]) => [name, schema]),
  )

  definitions.node.properties.type.enum = types.map(({ name }) => name)
  for (const { name, source, jsonSchema, paramsSchema } of types) {
    if (!paramsSchema) continue
    const pointer = pointerTo('definitions', `type:${name}`)
    // The whole of its schema comes along, for the parts that its params refer to.
    const moved = moveSchema(jsonSchema, pointer)
    moved.properties.params = asWritten(moved.properties.params)
    definitions[`type:${name}`] = moved
    definitions.node.allOf ??= []
    definitions.node.allOf.push({
      if: { properties: { type: { const: name } }, required: ['type'] },
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: {
        properties: { params: { $ref: `${pointer}/properties/params` } },
        ...(paramsSchema.required?.length > 0 && { required: ['params'] }),
        ...(source === WAITING_TYPES.SleepNode && { required: ['durationMs'] }),
      },
    })
  }
  const header = { $schema: 'http://json-schema.org/draft-07/schema#', title: 'Packflow flow' }
  return { ...header, ...flow, patternProperties: { '^x-': {} }, definitions }
}

/** As the loader reads params: any scalar may be a reference, and an unlisted name is a mistake. */
function asWritten(schema: JsonSchema): JsonSchema {
  if (!isPlainObject(schema)) return schema
  const { properties, items, description } = schema
  if (isPlainObject(properties)) {
    const fields = Object.entries(properties).map(([name, field]) => [name, asWritten(field as JsonSchema)])
    return { additionalProperties: false, ...schema, properties: Object.fromEntries(fields) }
  }
  if (isPlainObject(items)) return { ...schema, items: asWritten(items) }
  if (schema.type === 'object' || schema.type === 'array') return schema
  return { ...(description !== undefined && { description }), anyOf: [schema, REFERENCE] }
}
