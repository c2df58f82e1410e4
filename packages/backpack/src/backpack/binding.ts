import { isObject } from '@packflow/base'
import type { Actor } from '../ledger/actor'
import type { Ledger } from '../ledger/ledger'

export const BINDING = Symbol.for('packflow.backpack.binding')

/** What a Backpack is a view of. The one that a node gets also has that visit's actor. */
export interface Binding {
  readonly ledger: Ledger
  readonly actor?: Actor | undefined
}

export function bindingOf(value: unknown): Binding | undefined {
  return isObject(value) ? (value as { [BINDING]?: Binding })[BINDING] : undefined
}
