import type { AnyRecord } from '@packflow/base'
import { nearestName } from '@packflow/base/internal'
import type { AnyNode } from '@packflow/core'
import { definitionOf } from '@packflow/core/internal'
import type { NodeConfig } from '../config/flow-config'
import { type NodeClass, NodeType } from '../registry/node-type'
import { isWaitingType } from '../registry/waiting-types'
import { originOf } from './origin'

/** The type that loads `node`: a registered one if any fits, or else its class under its own name. */
export function identifyType(
  node: AnyNode,
  stated: NodeConfig | undefined,
  types: ReadonlyMap<string, NodeType>,
): NodeType {
  const definition = definitionOf(node)
  const loaded = originOf(definition)?.type
  if (loaded) return loaded
  const name = stated?.type ?? definition.type
  const named = types.get(name)
  if (named && (stated || named.source === node.constructor)) return named
  const all = [...types.values()]
  const ofClass = all.find(({ source }) => source === node.constructor)
  if (ofClass) return ofClass

  // Nothing ties a node to the function that made it, so each function is asked for one like it.
  const params = stated?.params ?? definition.params
  const makers = all.filter((type) => !type.isClass && isAlike(node, type.sample(params, node.id)))
  const nearest =
    makers.length > 1
      ? nearestName(
          `${node.id} `,
          makers.map((type) => type.name),
        )
      : makers[0]?.name
  const maker = makers.find((type) => type.name === nearest)
  if (maker) return maker
  // The AskNode and the SleepNode of files extend those of the core, and load what is exported of them.
  if (named && isWaitingType(named.source) && Object.getPrototypeOf(named.source) === node.constructor)
    return named
  return new NodeType(name, node.constructor as NodeClass)
}

function isAlike(node: AnyNode, sample: AnyNode | undefined): boolean {
  return sample !== undefined && sample.constructor === node.constructor && codeOf(sample) === codeOf(node)
}

/** What tells apart nodes of one class: the functions given to `defineNode`, or the nodes of a flow. */
function codeOf(node: AnyNode): string {
  const { options, declarations, graph } = definitionOf(node)
  const { exec, route } = options as AnyRecord
  const keys = [declarations.inputs, declarations.outputs].map((contract) => Object.keys(contract ?? {}))
  const inner = Array.from(graph?.discover() ?? [], ([member, id]) => [id, definitionOf(member).type])
  return JSON.stringify([String(exec), String(route), keys, inner])
}
