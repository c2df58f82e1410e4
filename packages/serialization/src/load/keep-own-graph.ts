import type { AnyRecord } from '@packflow/base'
import type { AnyNode } from '@packflow/core'
import { definitionOf } from '@packflow/core/internal'
import { GRAPH_OPTIONS, toOptions } from '../config/option-values'
import { Exporter } from '../export/exporter'
import type { NodeOrigin } from '../export/origin'
import { toContract } from '../json-schema/to-contract'
import { setOptions } from './create-node'
import type { Interior } from './load-graph'
import type { Loading } from './loading'
import { showsGraph } from './shows-graph'

/**
 * Loads a flow whose class has built its own nodes. The config's graph can set only the options that the
 * class left unset. The rest of it is only a description.
 */
export function keepOwnGraph(
  flow: AnyNode,
  origin: NodeOrigin,
  interior: Interior | undefined,
  loading: Loading,
): void {
  const { graph, path } = interior ?? { graph: {}, path: [] }
  const own = definitionOf(flow).options as AnyRecord
  const open = GRAPH_OPTIONS.filter((name) => own[name] === undefined)
  const inputs =
    graph.inputs && !own.inputs && toContract(graph.inputs, [...path, 'inputs'], loading.problems)
  setOptions(flow, { ...toOptions(graph, open), ...(inputs && { inputs }) })

  const baseline = new Exporter(loading.types).describeGraph(flow)
  origin.buildsOwnNodes = true
  origin.graph = { given: interior?.graph, baseline }
  if (!interior || showsGraph(graph, baseline, origin.variables ?? [], loading.types)) return
  const message = `${origin.type.name} builds its own nodes, and this graph, which differs from them, is not used. Change its "params" instead, and export again or remove "internalFlow".`
  loading.problems.warn(path, message)
}
