import { checkOptions, isObject, isRecord, isTextList, PackflowError } from '@packflow/base'
import type { DataContract } from '@packflow/contracts'
import { assertNode, DEFINITION, definitionOf, WORK } from '../definition/node-like'
import { assertDeclarations } from '../plan/check-node'
import type { AnyNode } from './base-node'

/** A node's contracts. A class states them in static fields with the same names. */
export interface NodeContracts {
  inputs?: DataContract | undefined
  outputs?: DataContract | undefined
  /**
   * On a flow: local keys that its nodes write. They go to the branch that entered the flow, before the
   * flow's `post` runs.
   */
  localOutputs?: DataContract | undefined
  forks?: Readonly<Record<string, DataContract>> | undefined
  actions?: readonly string[] | undefined
  /**
   * Local keys in which the node keeps its own state. Other nodes cannot rely on them. On a flow, the nodes
   * inside may use these keys without declaring them. They are handed back to the branch that entered the
   * flow, even if the flow fails.
   */
  workingKeys?: readonly string[] | undefined
}

const isContract = [isObject, 'a record of schemas'] as const

export const CONTRACT_RULES = {
  inputs: isContract,
  outputs: isContract,
  localOutputs: isContract,
  forks: isRecord,
  actions: isTextList,
}

/**
 * Sets the contracts of one node. Use it in the constructor of a class whose contracts depend on its options.
 * Each contract that you pass replaces the class's static field of the same name.
 *
 * @example
 * ```ts
 * import { declareContracts, Node } from 'packflow'
 * import { z } from 'zod'
 *
 * class Count extends Node {
 *   constructor(outputKey: string) {
 *     super()
 *     declareContracts(this, { outputs: { [outputKey]: z.number() } })
 *   }
 * }
 * ```
 */
export function declareContracts(node: AnyNode, contracts: NodeContracts): void {
  if (node[WORK]) {
    const message = `Node "${node.id}" cannot change its contracts during a run. Call declareContracts in its constructor.`
    throw new PackflowError('INVALID_GRAPH', message)
  }
  const definition = node[DEFINITION]
  checkOptions('declareContracts', contracts, { ...CONTRACT_RULES, workingKeys: isTextList })
  const stated = definition.declarations
  const {
    inputs = stated.inputs,
    outputs = stated.outputs,
    localOutputs = stated.localOutputs,
    forks = stated.forks,
    actions = stated.actions,
    workingKeys,
  } = contracts
  const { namespaceSegment } = stated
  definition.declarations = { inputs, outputs, localOutputs, forks, actions, namespaceSegment }
  definition.workingKeys = workingKeys ?? definition.workingKeys
  assertDeclarations(definition.declarations, definition.explicitId ?? definition.type)
  if (definition.graph && contracts.localOutputs) definition.graph.handsBack = true
  definition.changed()
}

/**
 * What a node or flow declares. A flow's `inputs` include those of its `inputs` option.
 *
 * @example
 * ```ts
 * import { defineNode, getContracts } from 'packflow'
 * import { z } from 'zod'
 *
 * const print = defineNode({ inputs: { text: z.string() }, exec: ({ text }) => console.log(text) })
 * console.log(Object.keys(getContracts(print).inputs ?? {})) // [ 'text' ]
 * ```
 */
export function getContracts(node: AnyNode): NodeContracts {
  assertNode(node, 'What getContracts is given')
  const { declarations, graph, workingKeys } = definitionOf(node)
  const { outputs, localOutputs, forks, actions } = declarations
  const inputs = (declarations.inputs ?? graph?.options.inputs) && {
    ...declarations.inputs,
    ...graph?.options.inputs,
  }
  return { inputs, outputs, localOutputs, forks, actions, workingKeys }
}
