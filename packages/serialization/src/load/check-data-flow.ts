import type { Flow } from '@packflow/core'
import { type Plan, planOf } from '@packflow/core/internal'
import type { Path } from '../text/source'
import type { Loading } from './loading'

/** One slip can fault every node of a long chain, and to word each finding means walking its route. */
const MAX_FINDINGS = 100

/** Reports what would stop the flow from running. With `withWarnings`, also what might. */
export function checkDataFlow(flow: Flow, { problems, paths }: Loading, withWarnings: boolean): void {
  let plan: Plan
  try {
    plan = planOf(flow)
  } catch (error) {
    // The planner's messages start with the node at fault.
    const id = /"([^"]+)"/.exec(String(error))?.[1]?.split('/').at(-1)
    const culprit = [...paths].find(([definition]) => definition.explicitId === id)
    problems.addThrown(culprit?.[1] ?? [], error)
    return
  }

  // Every error is about an input or a mapping.
  if (!withWarnings && !plan.mappingConflict && !plan.nodes.some(({ checkedInputs }) => checkedInputs)) return

  function pathOf(nodeId: string): Path {
    let node = plan.nodes.find(({ id }) => id === nodeId)
    while (node && !paths.has(node.definition)) node = node.parent
    return (node && paths.get(node.definition)) ?? []
  }

  const findings = flow.validateDataFlow().filter(({ severity }) => withWarnings || severity === 'error')
  for (const { severity, kind, nodeId, issue } of findings.slice(0, MAX_FINDINGS)) {
    const hint =
      kind === 'missing-input' ? ' If each run is given it, list it in the "inputs" of the flow.' : ''
    if (severity === 'error') problems.add(pathOf(nodeId), issue + hint)
    else problems.warn(pathOf(nodeId), issue)
  }
}
