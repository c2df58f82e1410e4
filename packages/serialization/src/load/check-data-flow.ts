import type { DataFlowFinding } from '@packflow/contracts'
import type { Flow } from '@packflow/core'
import { type Plan, planOf } from '@packflow/core/internal'
import { originOf } from '../export/origin'
import type { Path } from '../text/source'
import { implyInputs } from './imply-inputs'
import type { Loading } from './loading'

/**
 * One mistake can cause a finding for every node of a long chain, and wording each one means walking its
 * route.
 */
const MAX_FINDINGS = 100

/** Reports what would stop the flow from running. With `withWarnings`, also what might. */
export function checkDataFlow(flow: Flow, { problems, paths }: Loading, withWarnings: boolean): void {
  let plan: Plan
  try {
    plan = planOf(flow)
  } catch (error) {
    const id = (error as { invalidNodeId?: string }).invalidNodeId?.split('/').at(-1)
    const culprit = [...paths].find(([definition]) => id !== undefined && definition.explicitId === id)
    problems.addThrown(culprit?.[1] ?? [], error)
    return
  }

  // Every error is about a contract or a mapping.
  if (
    !withWarnings &&
    !plan.mappingConflict &&
    !plan.nodes.some(
      ({ checkedInputs, inner, outputs, localOutputs }) =>
        checkedInputs ?? (inner && (outputs ?? localOutputs)),
    )
  )
    return

  function pathOf(nodeId: string): Path {
    let node = plan.nodes.find(({ id }) => id === nodeId)
    while (node && !paths.has(node.definition)) node = node.parent
    return (node && paths.get(node.definition)) ?? []
  }

  const findings = flow.validateDataFlow().filter(({ severity }) => withWarnings || severity === 'error')
  const implied = implyInputs(plan, findings)
  for (const [{ nodeId }, describe] of [...implied].slice(0, MAX_FINDINGS))
    problems.warn(pathOf(nodeId), describe())

  const others = findings.filter((finding) => !implied.has(finding))
  const errors = new Set(others.filter((finding) => stopsLoad(finding, plan)))
  for (const { kind, nodeId, issue } of [...errors].slice(0, MAX_FINDINGS)) {
    const hint = kind === 'missing-input' ? ' A flow file lists what each run is given under "inputs".' : ''
    problems.add(pathOf(nodeId), issue + hint)
  }
  for (const { nodeId, issue } of others.filter((finding) => !errors.has(finding)).slice(0, MAX_FINDINGS))
    problems.warn(pathOf(nodeId), issue)
}

/** A check that is newer than the format only warns, so that every file that once loaded still does. */
function stopsLoad({ severity, kind, nodeId }: DataFlowFinding, plan: Plan): boolean {
  if (severity !== 'error' || kind === 'branch-mismatch' || kind === 'unreachable-edge') return false
  if (kind !== 'missing-output') return true
  const flow = plan.nodes.find(({ id, inner }) => inner && id === nodeId)
  const written = (flow && originOf(flow.definition)?.graph?.given) ?? {}
  return 'outputs' in written || 'localOutputs' in written
}
