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
  // An automatic id can pass to another node when the flow changes, so the code tells such nodes apart.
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

/** Without functions and clients, which cannot be compared. A pattern or a URL is compared as its text. */
function dataOf(record: object): AnyRecord {
  const isData = (value: unknown): boolean =>
    typeof value !== 'function' && !(isObject(value) && kindOf(value) === 'opaque')
  const entries = Object.entries(record).map(([name, value]) => [
    name,
    value instanceof RegExp || value instanceof URL ? String(value) : value,
  ])
  return Object.fromEntries(entries.filter(([, value]) => isData(value)))
}
