import { type AnyRecord, isObject, summarize } from '@packflow/base'
import { kindOf } from '@packflow/base/internal'

/** The items or fields of a value, by position, so that a page of a long list can be read without the rest. */
export interface Entries {
  size: number
  isList: boolean
  labelAt(index: number): string
  valueAt(index: number): unknown
}

/** Undefined for a value with no parts to show. */
export function entriesOf(value: unknown): Entries | undefined {
  if (!isObject(value)) return undefined
  switch (kindOf(value)) {
    case 'array':
      return listOf(value as unknown[])
    case 'set':
      return listOf([...(value as Set<unknown>)])
    case 'map': {
      const pairs = [...(value as Map<unknown, unknown>)]
      return {
        size: pairs.length,
        isList: false,
        labelAt: (index) => summarize(pairs[index]?.[0]),
        valueAt: (index) => pairs[index]?.[1],
      }
    }
    case 'error':
      return fieldsOf(value, [...new Set(['name', 'message', ...Object.getOwnPropertyNames(value)])])
    case 'date':
    case 'bytes':
      return undefined
    default: {
      // An instance, such as a URL, may keep its data out of sight.
      const names = Object.keys(value)
      return names.length > 0 || kindOf(value) === 'object' ? fieldsOf(value, names) : undefined
    }
  }
}

function listOf(items: readonly unknown[]): Entries {
  return { size: items.length, isList: true, labelAt: String, valueAt: (index) => items[index] }
}

function fieldsOf(record: object, names: string[]): Entries {
  const labelAt = (index: number): string => names[index] as string
  return {
    size: names.length,
    isList: false,
    labelAt,
    valueAt: (index) => (record as AnyRecord)[labelAt(index)],
  }
}
