import type { DataFlowFinding } from '../data-flow-finding'

type Summary = Pick<DataFlowFinding, 'severity' | 'kind' | 'nodeId' | 'key'>
type Details = Pick<DataFlowFinding, 'route' | 'issue'>

/**
 * A finding whose route and text are computed when they are first read. One mistake at the top of a long
 * chain can cause a finding for every node, and all their routes together would be quadratic in size.
 */
export function createFinding(summary: Summary, describe: () => Details): DataFlowFinding {
  let details: Details | undefined
  const read = () => {
    details ??= describe()
    return details
  }
  return {
    ...summary,
    get route() {
      return read().route
    },
    get issue() {
      return read().issue
    },
  }
}
