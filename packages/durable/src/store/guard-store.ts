import { PackflowError } from '@packflow/base'
import type { RunStore } from './run-store'
import { StoreError } from './store-error'

const METHODS = ['create', 'get', 'list', 'update', 'append', 'read', 'delete', 'close'] as const

export function isRunStore(value: unknown): boolean {
  return METHODS.every((name) => typeof (value as RunStore | undefined)?.[name] === 'function')
}

/** The same store, whose every failure is a `StoreError`. */
export function guardStore(store: RunStore): RunStore {
  const guarded = METHODS.map((name) => [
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
  return Object.fromEntries(guarded)
}
