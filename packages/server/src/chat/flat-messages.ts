import { isObject } from '@packflow/base'
import type { UiMessage } from './ui-message'

/**
 * A list of messages in the form in which a run holds it. A run tracks each object in its memory, and a long
 * thread has thousands, which would delay every reply. Plain JSON text would not do: the store could not share
 * its texts and files with the conversation, and masking a secret in it could break its syntax.
 */
export interface FlatMessages {
  /** Their JSON, with a 0 in place of each string, number, boolean and null. */
  shape: string
  /** Those values, in order. */
  values: unknown[]
}

/** The messages must hold only JSON values. */
export function flatten(messages: readonly UiMessage[]): FlatMessages {
  const values: unknown[] = []
  const shape = JSON.stringify(messages, (_key, value) => {
    if (isObject(value)) return value
    values.push(value)
    return 0
  })
  return { shape, values }
}

export function unflatten({ shape, values }: FlatMessages): UiMessage[] {
  let next = 0
  return JSON.parse(shape, (_key, value) => (value === 0 ? values[next++] : value))
}
