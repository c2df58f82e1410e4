import { checkOptions, describeType, isText, PackflowError } from '@packflow/base'
import type { FlowConfig } from '../config/flow-config'
import { parseDocument } from './parse-document'
import type { Source } from './source'

const sources = new WeakMap<object, Source>()

/**
 * Reads JSON (comments and trailing commas allowed) or YAML, as text or as bytes in UTF-8 or UTF-16. It
 * checks syntax and size alone: a loader given the result reports the rest, with lines and with `file`.
 *
 * @example
 * ```ts
 * import { readFile } from 'node:fs/promises'
 * import { FlowLoader, parseFlowConfig } from 'packflow'
 *
 * const config = parseFlowConfig(await readFile('flow.yaml'), { file: 'flow.yaml' })
 * const flow = await new FlowLoader().loadFlow(config)
 * ```
 */
export function parseFlowConfig(input: string | Uint8Array, options: { file?: string } = {}): FlowConfig {
  checkOptions('parseFlowConfig', options, { file: isText })
  if (!isTextOrBytes(input)) {
    const message = `parseFlowConfig takes the text or bytes of a file, but got ${describeType(input)}.`
    throw new PackflowError('INVALID_OPTION', message)
  }
  const { value, source } = parseDocument(input, 'flow', options.file)
  sources.set(value, source)
  return value as unknown as FlowConfig
}

export function isTextOrBytes(value: unknown): value is string | Uint8Array {
  return typeof value === 'string' || ArrayBuffer.isView(value)
}

export function sourceOf(config: unknown): Source | undefined {
  return sources.get(config as object)
}
