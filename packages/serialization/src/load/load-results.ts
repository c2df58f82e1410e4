import { isEqual } from '@packflow/base'
import { type AnyNode, declareContracts } from '@packflow/core'
import { definitionOf } from '@packflow/core/internal'
import type { GraphConfig } from '../config/flow-config'
import { RESULT_CONTRACTS } from '../config/option-values'
import { toContract } from '../json-schema/to-contract'
import { contractToJsonSchema } from '../json-schema/to-json-schema'
import type { Problems } from '../problems/problems'
import type { Path } from '../text/source'

/** Gives a flow the `outputs`, `localOutputs` and `isolated` of its graph. What its class declares comes first. */
export function loadResults(flow: AnyNode, graph: Partial<GraphConfig>, at: Path, problems: Problems): void {
  const definition = definitionOf(flow)
  for (const name of RESULT_CONTRACTS) {
    const [written, own] = [graph[name], definition.declarations[name]]
    if (!written) continue
    if (!own) declareContracts(flow, { [name]: toContract(written, [...at, name], problems) })
    else if (!isEqual(written, contractToJsonSchema(own)))
      problems.warn([...at, name], `${definition.type} declares its own ${name}, so these are not used.`)
  }
  if (!definition.graph || !graph.isolated) return
  definition.graph.isIsolated = true
  definition.changed()
}
