import type { AnyRecord } from '@packflow/base'
import type { NodeLike } from '../definition/node-like'
import { DEFINITION, definitionOf, WORK } from '../definition/node-like'

type SelfClass = new (work: object) => NodeLike

const selfClasses = new WeakMap<object, SelfClass>()

/**
 * Makes the `this` of each visit: a shallow copy of the node. Inheriting from the node would be simpler,
 * but gives each node a shape of its own, and past a few hundred shapes V8's caches miss on every access.
 */
export function selfFactory(node: NodeLike): (work: object) => NodeLike {
  const copy = copier(node)
  const { beginVisit } = definitionOf(node)
  if (!beginVisit) return copy
  return (work) => {
    const self = copy(work)
    beginVisit(self)
    return self
  }
}

function copier(node: NodeLike): (work: object) => NodeLike {
  const canCopy = Reflect.ownKeys(node).every((key) => {
    if (typeof key !== 'string') return key === DEFINITION
    const descriptor = Object.getOwnPropertyDescriptor(node, key) as PropertyDescriptor
    return descriptor.enumerable && 'value' in descriptor
  })
  const Self = selfClassOn(canCopy ? Object.getPrototypeOf(node) : node)
  if (!canCopy) return (work) => new Self(work)
  return (work) => {
    const self = new Self(work)
    for (const key in node) (self as unknown as AnyRecord)[key] = (node as unknown as AnyRecord)[key]
    return self
  }
}

function selfClassOn(prototype: object): SelfClass {
  const known = selfClasses.get(prototype)
  if (known) return known
  function Self(this: { [WORK]: object }, work: object): void {
    this[WORK] = work
  }
  Self.prototype = prototype
  selfClasses.set(prototype, Self as unknown as SelfClass)
  return Self as unknown as SelfClass
}
