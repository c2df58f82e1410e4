import { didYouMean } from '@packflow/base'
import { getOwn, setOwn } from '@packflow/base/internal'
import type { DataFlowFinding, StandardSchema } from '@packflow/contracts'
import type { Plan, PlanNode } from '@packflow/core/internal'

/** The engine writes these itself, for a join and for an error edge. */
const ENGINE_KEYS = ['branches', 'error']

/**
 * In a file that declares no `inputs`, a key that a node needs and none writes can only come from the run's
 * input. This makes the flow check those keys before any node runs, and words a warning for each finding.
 */
export function implyInputs(
  plan: Plan,
  findings: readonly DataFlowFinding[],
): Map<DataFlowFinding, () => string> {
  const warnings = new Map<DataFlowFinding, () => string>()
  const { root } = plan
  const missing = findings.filter(({ kind, severity }) => kind === 'missing-input' && severity === 'error')
  if (root.inner?.inputs || missing.length === 0) return warnings

  const written = new Set(plan.nodes.flatMap(keysWrittenBy))
  const nodes = new Map(plan.nodes.map((node) => [node.id, node]))
  const implied: Record<string, StandardSchema> = {}
  for (const finding of missing) {
    const { nodeId, key = '' } = finding
    const node = nodes.get(nodeId)
    const schema = getOwn(node?.checkedInputs ?? {}, key)
    if (!schema || written.has(key) || ENGINE_KEYS.includes(key) || isCutOff(node)) continue
    if (!Object.hasOwn(implied, key)) setOwn(implied, key, schema)
    warnings.set(
      finding,
      () =>
        `Node "${nodeId}" needs "${key}", and no node writes it, so each run must be given it. To say so, list all that a run is given in the "inputs" of the flow. If a node writes it under another name, map that on the edge.${didYouMean(key, written)}`,
    )
  }
  if (warnings.size > 0) {
    root.definition.impliedInputs = implied
    root.definition.changed()
  }
  return warnings
}

function keysWrittenBy({ outputs, localOutputs, forks, edges }: PlanNode): string[] {
  return [
    ...[outputs, localOutputs, ...Object.values(forks ?? {})].flatMap((contract) =>
      Object.keys(contract ?? {}),
    ),
    ...edges.flatMap(({ mappings }) => mappings.map(({ target }) => target)),
  ]
}

/** The run's input does not reach into an isolated flow. */
function isCutOff(node: PlanNode | undefined): boolean {
  const flow = node?.parent
  return flow !== undefined && (flow.inner?.isolated === true || isCutOff(flow))
}
