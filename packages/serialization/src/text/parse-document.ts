import { type AnyRecord, describeType, isPlainObject } from '@packflow/base'
import { describeExcess } from '../config/limits'
import type { ConfigProblem } from '../problems/flow-config-error'
import { jsonFormat, parseStrictJson } from './json-format'
import { readText } from './read-text'
import { type DocumentKind, type Format, Source } from './source'
import { yamlFormat } from './yaml-format'

/** Reads an object from JSON or YAML. Throws a `FlowConfigError` with the line of a syntax error. */
export function parseDocument(
  input: string | Uint8Array,
  kind: DocumentKind,
  file?: string,
): { value: AnyRecord; source: Source } {
  const text = readText(input, file)
  const format = formatOf(text, file)
  const source = new Source(text, kind, file, format)
  const fence = /^\s*```/.exec(text)?.[0]
  if (fence)
    throw source.errorAt(fence.length - 3, 'It is inside a Markdown code fence. Remove the lines with ```.')
  const value = text.trim() === '' ? undefined : format.parse(source)
  if (!isPlainObject(value)) {
    const found = value === undefined ? 'It is empty' : `It holds ${describeType(value).toLowerCase()}`
    throw source.errorAt(0, `${found}. Expected an object, in JSON or YAML.`)
  }
  // JSON has no aliases, so the limits on its text have bounded it already.
  const excess = format === yamlFormat && describeExcess(value, source.maxValues)
  if (excess) throw source.errorAt(0, excess)
  return { value, source }
}

/** Like `JSON.parse`, but it reads numbers as `parseDocument` reads those of data. */
export function parseJsonValue(text: string): { value: unknown; warnings: ConfigProblem[] } {
  const source = new Source(text, 'data', undefined, jsonFormat)
  return { value: parseStrictJson(source), warnings: source.warnings }
}

/**
 * Text that starts like JSON must be valid JSON, because YAML would read most broken JSON as something else.
 */
function formatOf(text: string, file = ''): Format {
  if (/\.ya?ml$/i.test(file)) return yamlFormat
  return /\.jsonc?$/i.test(file) || /^\s*(\/[/*]|\[|\{\s*["}/])/.test(text) ? jsonFormat : yamlFormat
}
