import { type OptionRule, PackflowError } from '@packflow/base'
import type { RunStore } from './run-store'
import { StoreError } from './store-error'

const METHODS = ['create', 'get', 'list', 'update', 'append', 'read', 'delete', 'close'] as const
const OPTIONAL_METHODS = ['listDue', 'peek'] as const

export const isRunStore: OptionRule = [
  (value) => METHODS.every((name) => typeof (value as RunStore | undefined)?.[name] === 'function'),
  'a run store, such as sqliteStore("runs.db")',
]

/** On a store that `encryptedStore` has made. */
export const IS_ENCRYPTED = Symbol.for('packflow.store.encrypted')

export function isEncrypted(store: RunStore): boolean {
  return IS_ENCRYPTED in store
}

const guardedStores = new WeakMap<RunStore, RunStore>()

/**
 * Wraps a store so that every failure is a `StoreError`. Each store has one such wrapper, which all its users
 * share.
 */
export function guardStore(store: RunStore): RunStore {
  const known = guardedStores.get(store)
  if (known) return known
  const names = [...METHODS, ...OPTIONAL_METHODS.filter((name) => typeof store[name] === 'function')]
  const methods = names.map((name) => [
    name,
    async (...parameters: unknown[]) => {
      try {
        return await (store[name] as (...given: unknown[]) => unknown)(...parameters)
      } catch (cause) {
        if (cause instanceof PackflowError) throw cause
        const message = `The run store failed in ${name}: ${cause instanceof Error ? cause.message : String(cause)}`
        throw new StoreError('STORE_FAILED', message, { cause })
      }
    },
  ])
  const guarded: RunStore = Object.fromEntries(
    isEncrypted(store) ? [...methods, [IS_ENCRYPTED, true]] : methods,
  )
  guardedStores.set(store, guarded).set(guarded, guarded)
  return guarded
}
