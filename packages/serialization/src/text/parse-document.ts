import { type AnyRecord, describeType, isPlainObject } from '@packflow/base'
import { describeExcess } from '../config/limits'
import { decodeText } from './decode-text'
import { jsonFormat } from './json-format'
import { type Format, Source } from './source'
import { yamlFormat } from './yaml-format'

/** Reads an object from JSON or YAML. Throws a `FlowConfigError` with the line of a syntax error. */
export function parseDocument(
  input: string | Uint8Array,
  file?: string,
): { value: AnyRecord; source: Source } {
  const text = decodeText(input, file)
  const format = formatOf(text, file)
  const source = new Source(text, file, format)
  const value = text.trim() === '' ? undefined : format.parse(source)
  if (!isPlainObject(value)) {
    const found = value === undefined ? 'It is empty' : `It holds ${describeType(value).toLowerCase()}`
    throw source.errorAt(0, `${found}. Expected an object, in JSON or YAML.`)
  }
  // JSON has no aliases, so the limits on its text and its nesting have bounded it already.
  const excess = format === yamlFormat && describeExcess(value)
  if (excess) throw source.errorAt(0, excess)
  return { value, source }
}

/** YAML would read most broken JSON as something else, so what starts like JSON is held to it. */
function formatOf(text: string, file = ''): Format {
  if (/\.ya?ml$/i.test(file)) return yamlFormat
  return /\.jsonc?$/i.test(file) || /^\s*(\/[/*]|\[|\{\s*["}/])/.test(text) ? jsonFormat : yamlFormat
}
