import type { Mismatch } from '../../shape/find-mismatch'
import type { Step, Write } from './step'

/** One way through a trace. It is a tree, so that joining two routes copies neither. */
export interface Route {
  /** The number of visits. */
  readonly length: number
  /** The reason for the last doubt on the way. */
  readonly doubt?: string | undefined
  /** The write whose type does not fit. */
  readonly culprit?: { readonly write: Write; readonly key: string; readonly mismatch: Mismatch } | undefined
  readonly step?: Step
  readonly parts?: readonly [Route, Route]
}

export function joinRoutes(first: Route, second: Route): Route {
  return {
    length: first.length + second.length,
    doubt: second.doubt ?? first.doubt,
    culprit: second.culprit ?? first.culprit,
    parts: [first, second],
  }
}

/** The steps of a route, last first. */
export function stepsBackwards(route: Route): Step[] {
  const steps: Step[] = []
  const pending = [route]
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.step) steps.push(part.step)
    if (part.parts) pending.push(...part.parts)
  }
  return steps
}

/** The ids of the nodes visited, first to last. `steps` come last first. */
export function visitsOf(steps: readonly Step[]): string[] {
  return steps.flatMap((step) => (step.kind === 'visit' ? step.nodeId : [])).reverse()
}

/** How many ids a message shows at each end of a long route. */
const ROUTE_ENDS = 4

export function formatRoute(ids: readonly string[]): string {
  const isLong = ids.length > 2 * ROUTE_ENDS + 1
  return (isLong ? [...ids.slice(0, ROUTE_ENDS), '…', ...ids.slice(-ROUTE_ENDS)] : ids).join(' → ')
}
