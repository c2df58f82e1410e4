import { defineOwn } from '@packflow/base/internal'
import { warn } from '@packflow/telemetry/internal'
import { WORK } from '../definition/node-like'

const hints = new WeakSet<object>()

/**
 * Gives `holder` the members that programs written for Caskada or BackpackFlow expect. Each reads as
 * undefined, with a warning that says what to write. A subclass may still use the names for its own.
 */
export function hintAtMembers(holder: object, advice: Readonly<Record<string, string>>): void {
  for (const [name, fix] of Object.entries(advice)) {
    function get(this: object): undefined {
      // During a visit, the name is more likely a field of the subclass that is not set yet.
      if (!(WORK in this)) warn('UNSUPPORTED_MEMBER', `Packflow has no "${name}". ${fix}`, undefined)
    }
    hints.add(get)
    defineReplaceable(holder, name, get)
  }
}

/** Defines a getter that is replaced by an ordinary field as soon as a value is assigned to it. */
export function defineReplaceable(holder: object, name: string, get: (this: never) => unknown): void {
  function set(this: object, value: unknown): void {
    defineOwn(this, name, value, true)
  }
  Object.defineProperty(holder, name, { get, set, configurable: true })
}

/** Like `name in node`, but false for a member that only gives a hint. */
export function hasMember(node: object, name: string): boolean {
  for (let holder = node; name in holder; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name)
    if (descriptor) return !hints.has(descriptor.get as object)
  }
  return false
}
