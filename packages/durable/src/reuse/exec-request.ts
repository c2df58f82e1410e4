import { type AnyRecord, isObject } from '@packflow/base'
import { kindOf } from '@packflow/base/internal'
import { type DrivenWork, isReuse, type PlanNode } from '@packflow/core/internal'

/** The version under which the node promises that its `exec` can be reused, if it does. */
export function reuseVersionOf({ definition }: PlanNode): string | number | undefined {
  const { reuse } = definition.options
  return definition.kind !== 'ask' && isReuse[0](reuse) ? reuse?.version : undefined
}

/** All that an `exec` can see without reaching outside its node. */
export function execRequest({ visit, item, params }: DrivenWork, input: unknown): object {
  const { id, node, definition } = visit.plan
  const { exec } = definition.options as AnyRecord
  // If the flow changes, an automatic id can pass to another node. So such a node is also identified by its code.
  const code = definition.explicitId === undefined ? String(exec ?? node.constructor) : undefined
  const { inputs } = visit.checkedInputs
  return {
    node: id,
    ...(code && { code }),
    version: reuseVersionOf(visit.plan),
    input,
    params: dataOf(params),
    fields: dataOf(visit.self),
    ...(item === undefined && inputs !== input && inputs && { inputs }),
  }
}

/** The names of the fields and params that a request leaves out, because they cannot be compared. */
export function findUncompared({ visit, params }: DrivenWork): string[] {
  return Object.entries({ ...params, ...visit.self }).flatMap(([name, value]) =>
    comparable(value) === UNCOMPARED ? [name] : [],
  )
}

const UNCOMPARED = Symbol('uncompared')

/** A function, a pattern or a URL is compared as its text. A client, or a bound function, has nothing to compare. */
function comparable(value: unknown): unknown {
  if (typeof value === 'function') {
    const source = Function.prototype.toString.call(value)
    return /\{\s*\[native code\]\s*\}$/.test(source) ? UNCOMPARED : source
  }
  if (value instanceof RegExp || value instanceof URL) return String(value)
  return isObject(value) && kindOf(value) === 'opaque' ? UNCOMPARED : value
}

function dataOf(record: object): AnyRecord {
  const entries = Object.entries(record).map(([name, value]) => [name, comparable(value)])
  return Object.fromEntries(entries.filter(([, value]) => value !== UNCOMPARED))
}
