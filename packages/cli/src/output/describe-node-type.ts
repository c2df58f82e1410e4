import type { SharedStore } from '@packflow/core'
import type { NodeTypeDescription } from '@packflow/serialization'

/** A type as a few lines for people. */
export function describeNodeType({
  type,
  description,
  params,
  options,
  inputs,
  outputs,
  actions,
}: NodeTypeDescription): string {
  const sections = Object.entries({
    params: describeFields(params),
    options: describeFields(options),
    inputs: describeFields(inputs),
    outputs: describeFields(outputs),
    actions: actions?.length ? [actions.join(', ')] : [],
  })
  const lines = sections.flatMap(([title, rows]) =>
    rows.map((row, index) => `  ${(index === 0 ? title : '').padEnd(9)}${row}`),
  )
  return [description ? `${type}: ${description}` : type, ...lines].join('\n')
}

function describeFields(object: SharedStore = {}): string[] {
  return Object.entries<SharedStore>(object.properties ?? {}).map(([name, field]) => {
    const mark = object.required?.includes(name) ? '' : '?'
    const fallback = 'default' in field ? ` = ${JSON.stringify(field.default)}` : ''
    return `${name}${mark}: ${nameType(field)}${fallback}${field.description ? `  (${field.description})` : ''}`
  })
}

function nameType(schema: SharedStore = {}): string {
  const values = schema.enum ?? ('const' in schema && [schema.const])
  if (values) return values.map((value: unknown) => JSON.stringify(value)).join(' | ')
  const choices = schema.anyOf ?? schema.oneOf
  if (choices) return [...new Set(choices.map(nameType))].join(' | ')
  if (schema.type !== 'array') return [schema.type ?? 'any'].flat().join(' | ')
  const item = nameType(schema.items)
  return item.includes(' | ') ? `(${item})[]` : `${item}[]`
}
