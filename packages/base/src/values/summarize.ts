import { describeType, kindOf } from './kind-of'
import { type AnyRecord, isObject } from './records'

/**
 * A value as one short line. It stops reading once it has enough, however large the value is.
 *
 * @example
 * ```ts
 * import { summarize } from '@packflow/base'
 *
 * console.log(summarize('tide '.repeat(1_000_000), 20).length) // 20
 * ```
 */
export function summarize(value: unknown, maxLength = 200): string {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value)
  let text = ''

  function writeAll<Item>(
    open: string,
    items: Iterable<Item>,
    writeItem: (item: Item) => void,
    close: string,
  ): void {
    text += open
    let separator = ''
    for (const item of items) {
      if (text.length > maxLength) return
      text += separator
      separator = ','
      writeItem(item)
    }
    text += close
  }

  function writeEntry(key: unknown, item: unknown): void {
    write(key)
    text += ':'
    write(item)
  }

  function write(part: unknown): void {
    if (typeof part === 'string') text += JSON.stringify(part.slice(0, maxLength))
    else if (!isObject(part)) text += String(part)
    else if (Array.isArray(part) || part instanceof Set) writeAll('[', part, write, ']')
    else if (part instanceof Map) writeAll('{', part, ([key, item]) => writeEntry(key, item), '}')
    else if (part instanceof Date) text += part.toJSON()
    else if (part instanceof Error) text += `${part.name}: ${part.message}`
    else if (kindOf(part) !== 'object') text += `[${describeType(part)}]`
    else writeAll('{', Object.keys(part), (key) => writeEntry(key, (part as AnyRecord)[key]), '}')
  }

  write(value)
  return text.length > maxLength ? `${text.slice(0, maxLength - 1).replace(/\p{Cs}$/u, '')}…` : text
}
