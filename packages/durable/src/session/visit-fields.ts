import type { AnyRecord } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import type { DrivenVisit } from '@packflow/core/internal'

/** Holds the params that a visit has assigned, among its fields. */
const PARAMS = '$params'

/** The fields and params that a visit has assigned on its `this`, if any. Those in `earlier` are always included. */
export function changedFields(visit: DrivenVisit, earlier: AnyRecord = {}): AnyRecord | undefined {
  const node = visit.plan.node as unknown as AnyRecord
  const changed = Object.entries(visit.self).filter(
    ([key, value]) => !Object.is(value, node[key]) || Object.hasOwn(earlier, key),
  )
  const given = visit.givenParams()
  const params = Object.entries(visit.params).filter(
    ([key, value]) => !Object.is(value, getOwn(given, key)) || Object.hasOwn(earlier[PARAMS] ?? {}, key),
  )
  if (params.length > 0) changed.push([PARAMS, Object.fromEntries(params)])
  return changed.length > 0 ? Object.fromEntries(changed) : undefined
}

export function assignFields(visit: DrivenVisit, stored: unknown): void {
  const { [PARAMS]: params, ...fields } = (stored ?? {}) as AnyRecord
  Object.assign(visit.self, fields)
  if (params) Object.assign(visit.params, params)
}
