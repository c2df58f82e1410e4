import { isObject } from '@packflow/base'
import type { Actor } from '../ledger/actor'
import type { Ledger } from '../ledger/ledger'

export const BINDING = Symbol.for('packflow.backpack.binding')

/**
 * The ledger behind a Backpack. If the Backpack was given to a node, the binding also has that visit's actor.
 */
export interface Binding {
  readonly ledger: Ledger
  readonly actor?: Actor | undefined
}

export function bindingOf(value: unknown): Binding | undefined {
  return isObject(value) ? (value as { [BINDING]?: Binding })[BINDING] : undefined
}
