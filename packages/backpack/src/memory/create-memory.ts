import { type AnyRecord, describeType, isObject, PackflowError } from '@packflow/base'
import type { Backpack } from '../backpack/backpack'
import { bindingOf } from '../backpack/binding'
import { Actor } from '../ledger/actor'
import { DirectAccess } from './access'
import { LocalStore } from './local-store'
import { assertNoReservedKeys, captureForkingData, MemoryView, viewOf } from './memory-view'

/** The state of a node that does not declare its own. */
// biome-ignore lint/suspicious/noExplicitAny: untyped nodes must be able to use what they read without casts
export type SharedStore = Record<string, any>

type LocalOf<State> = string extends keyof State
  ? SharedStore
  : State extends { local?: infer Local }
    ? unknown extends Local
      ? SharedStore
      : NonNullable<Local>
    : SharedStore

/** `State` without its `local` key. */
export type GlobalOf<State> = 'local' extends keyof State
  ? string extends keyof State
    ? State
    : Omit<State, 'local'>
  : State

/**
 * What `prep` and `post` get. A read tries the branch's local store, then the global one; a write goes
 * to the global one. `State['local']` types the local keys.
 */
export type Memory<State = SharedStore> = GlobalOf<State> &
  ('local' extends keyof State ? LocalOf<State> : unknown) & {
    /** The local store alone: seen by this branch and those that it starts. */
    readonly local: LocalOf<State>
    /** A memory on the same global store, with a deep copy of the local one plus `forkingData`. */
    clone(forkingData?: SharedStore): Memory<State>
  }

/**
 * A memory on `global`, which its writes change in place, and on a deep copy of `local`.
 *
 * @example
 * ```ts
 * import { createMemory } from 'packflow'
 *
 * const memory = createMemory({ topic: 'tides' }, { attempt: 1 })
 * console.log(memory.topic, memory.local.attempt) // tides 1
 * ```
 */
export function createMemory<State extends object = SharedStore>(
  global: Backpack,
  local?: SharedStore,
): Memory<State>
export function createMemory<State extends object = SharedStore>(
  global: State,
  local?: SharedStore,
): Memory<State>
export function createMemory<State extends object>(global: object, local?: SharedStore): Memory<State> {
  const view = openStore(global)
  if (local === undefined) return view.memory as Memory<State>
  return new MemoryView(view.access, new LocalStore(captureForkingData(local))).memory as Memory<State>
}

/** The view of anything that can be a run's store: a plain object, a `Memory` or a `Backpack`. */
export function openStore(store: unknown): MemoryView {
  const view = viewOf(store)
  if (view) return view
  const binding = bindingOf(store)
  if (binding) return new MemoryView(binding.actor ?? Actor.outsideRun(binding.ledger), new LocalStore())
  if (!isObject(store) || Symbol.iterator in store || store instanceof Promise) {
    const message = `A store must be a plain object, a Memory or a Backpack, but got ${describeType(store)}.`
    throw new PackflowError('INVALID_STORE', message)
  }
  assertNoReservedKeys(store)
  return new MemoryView(new DirectAccess(store as AnyRecord), new LocalStore())
}
