import { messageOf } from '../process/command-error'

/** Above what a flow file may have, and below what overflows the stack of a JSON or YAML writer. */
const MAX_DEPTH = 500

/**
 * Any value as JSON data, with a label for what has no such form: a finished run must not lose its result.
 * Each text in it, keys included, goes through `edit`.
 */
export function toPlainData(root: unknown, edit = (text: string): string => text): unknown {
  const ancestors = new Set<object>()

  function convert(value: unknown): unknown {
    if (typeof value === 'string') return edit(value)
    if (typeof value === 'function') return `[Function ${value.name}]`
    if (typeof value === 'bigint' || typeof value === 'symbol') return value.toString()
    if (typeof value === 'number' && !Number.isFinite(value)) return String(value)
    if (typeof value !== 'object' || value === null) return value ?? null
    if (ancestors.has(value)) return '[Circular]'
    if (ancestors.size >= MAX_DEPTH) return '[Too deep]'
    ancestors.add(value)
    try {
      return convertObject(value)
    } catch (error) {
      return edit(`[Unreadable: ${messageOf(error)}]`)
    } finally {
      ancestors.delete(value)
    }
  }

  function convertObject(value: object): unknown {
    if (value instanceof ArrayBuffer) return Buffer.from(value).toString('base64')
    if (ArrayBuffer.isView(value))
      return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64')
    if (value instanceof RegExp) return edit(String(value))
    const json = 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : value
    if (json !== value) return convert(json)
    if (Array.isArray(value) || value instanceof Set || value instanceof Map)
      return Array.from(value as Iterable<unknown>, convert)
    const fields = value instanceof Error ? { ...value, name: value.name, message: value.message } : value
    return Object.fromEntries(
      Object.entries(fields).flatMap(([key, field]) =>
        field === undefined ? [] : [[edit(key), convert(field)]],
      ),
    )
  }

  return convert(root)
}
