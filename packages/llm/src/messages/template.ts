import { didYouMean, isObject } from '@packflow/base'
import { type AnyNode, type Memory, PackflowError } from '@packflow/core'
import { toText } from './to-text'

const PLACEHOLDER = /\\\{\{|\{\{\s*([\p{L}_$][\p{L}\p{N}_$-]*(?:\.[\p{L}\p{N}_$-]+)*)\s*\}\}/gu

/** The memory keys that a template's placeholders start from. */
export function templateKeys(template: string): string[] {
  return Array.from(template.matchAll(PLACEHOLDER)).flatMap(([, path]) => (path ? pathKeys(path) : []))
}

/** The memory key that a dotted path starts from, unless it starts from the node's params. */
export function pathKeys(path: string): string[] {
  return path.startsWith('params.') ? [] : path.split('.', 1)
}

/** Fills in one pass, so a value that looks like a placeholder stays as it is. */
export function fillTemplate(template: string, node: AnyNode, memory: Memory): string {
  return template.replace(PLACEHOLDER, (_, path?: string) =>
    path ? toText(readPath(path, node, memory)) : '{{',
  )
}

/** A field that is missing is an error, unless the value `isOptional`. */
export function readPath(path: string, node: AnyNode, memory: Memory, isOptional = false): unknown {
  const [key, ...fields] = path.split('.') as [string, ...string[]]
  let value: unknown = pathKeys(path).length > 0 ? memory[key] : node.params
  let reached = key
  for (const field of fields) {
    const holder = isObject(value) ? (value as Record<string, unknown>) : {}
    value = field in Object.prototype && !Object.hasOwn(holder, field) ? undefined : holder[field]
    if (value === undefined && !isOptional) {
      const hint =
        didYouMean(field, Object.keys(holder)) || ' Write it before this node, or correct the path.'
      const message = `Node "${node.id}" reads "${path}", but "${reached}" has no "${field}".${hint}`
      throw new PackflowError('MISSING_VALUE', message)
    }
    reached += `.${field}`
  }
  return value
}
