import { profileSchema } from '../../shape/profile-schema'
import type { DataFlowFinding } from '../data-flow-finding'
import type { GraphNode } from '../graph/flow-graph'
import { groupBy } from '../graph/group-by'
import type { Wiring } from '../graph/resolve-wiring'
import { type Condition, isAbsent, isMisfit } from '../trace/condition'
import { RouteSearch } from '../trace/route-search'
import type { Traces } from '../trace/trace-routes'
import { createFinding } from './create-finding'
import { describeUnmetInput, type Need } from './describe-unmet-input'

/** Finds inputs that some route leaves absent, or fills with a value of another type. */
export function findUnmetInputs(root: GraphNode, wiring: Wiring, traces: () => Traces): DataFlowFinding[] {
  const needs = [...wiring.keys()].flatMap((node) =>
    Object.entries({ ...node.inputs, ...node.inner?.inputs })
      .filter(() => node !== root)
      .map(([key, schema]): Need => ({ node, key, ...profileSchema(schema) })),
  )
  if (needs.length === 0) return []

  /** Checks needs that fail on the same condition, and so can share their searches. */
  const check = (kind: DataFlowFinding['kind'], alike: Need[], failure: Condition) => {
    const possible = new RouteSearch(failure, false)
    let certain: RouteSearch | undefined
    return alike.flatMap((need) => {
      const arrival = traces().arrival(need.node)
      const possibleRoute = possible.find(arrival)
      if (!possibleRoute) return []
      certain ??= new RouteSearch(failure, true)
      const certainRoute = certain.find(arrival)
      const severity = certainRoute ? 'error' : 'warning'
      return createFinding({ severity, kind, nodeId: need.node.id, key: need.key }, () =>
        describeUnmetInput(need, certainRoute ?? possibleRoute, severity, wiring),
      )
    })
  }

  return [...groupBy(needs, ({ key }) => key)].flatMap(([key, readers]) => {
    const required = readers.filter(({ presence }) => presence === 'required')
    const typed = readers.filter(({ shape }) => shape)
    const bySchema = groupBy(typed, ({ shape }) => shape)
    const byShape = groupBy(bySchema, ([shape]) => JSON.stringify(shape))
    const alikes = Array.from(byShape.values(), (groups) => groups.flatMap(([, alike]) => alike))
    return [
      check('missing-input', required, isAbsent(key)),
      ...alikes.map((alike) => check('type-mismatch', alike, isMisfit(key, alike[0]?.shape))),
    ].flat()
  })
}
