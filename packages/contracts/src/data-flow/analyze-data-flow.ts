import type { DataFlowFinding } from './data-flow-finding'
import { findLooseEnds } from './findings/find-loose-ends'
import { findMappingConflicts } from './findings/find-mapping-conflicts'
import { findParallelWrites } from './findings/find-parallel-writes'
import { findUnmetInputs } from './findings/find-unmet-inputs'
import { findUnmetResults } from './findings/find-unmet-results'
import type { GraphNode } from './graph/flow-graph'
import type { Position } from './graph/position'
import { resolveWiring } from './graph/resolve-wiring'
import { type Traces, traceRoutes } from './trace/trace-routes'

/**
 * This many findings are worded at once, as a person might read them. Later ones are worded only if they are
 * read.
 */
const PLAIN_FINDINGS = 100

/**
 * Checks every route of a flow against its nodes' contracts, without running any node. Errors come before
 * warnings, and the order is the same on every call.
 *
 * @param root The outermost flow, as a node with `inner` set.
 */
export function analyzeDataFlow(root: GraphNode): DataFlowFinding[] {
  const wiring = resolveWiring(root)
  let traces: Traces | undefined
  const getTraces = (): Traces => {
    traces ??= traceRoutes(root, wiring)
    return traces
  }
  return [
    ...findMappingConflicts(root),
    ...findUnmetInputs(root, wiring, getTraces),
    ...findUnmetResults(wiring, getTraces),
    ...findParallelWrites(wiring),
    ...findLooseEnds(wiring),
  ]
    .sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
    .map((finding, index) => (index < PLAIN_FINDINGS ? { ...finding } : finding))
}

/**
 * Finds the inputs and outputs that may go unmet in what is left of a run, given the values that it holds.
 *
 * @param root Where the run stands in its outermost flow.
 * @param isOpaque Takes the place of each node's own `opaque`.
 */
export function analyzeRestOfRun(root: Position, isOpaque?: (node: GraphNode) => boolean): DataFlowFinding[] {
  const wiring = resolveWiring(root.node)
  const traces = traceRoutes(root.node, wiring, root, isOpaque)
  return [...findUnmetInputs(root.node, wiring, () => traces), ...findUnmetResults(wiring, () => traces)]
}
