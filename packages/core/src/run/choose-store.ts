import type { Backpack } from '@packflow/backpack'
import { bindingOf, viewOf } from '@packflow/backpack/internal'
import { type AnyRecord, isPlainObject, PackflowError } from '@packflow/base'
import { setOwn } from '@packflow/base/internal'
import type { Definition } from '../definition/definition'
import { isNodeLike } from '../definition/node-like'

/**
 * Chooses the store of a run: the one that it was given, or the Backpack of its node or flow. That Backpack is
 * used if the run is given nothing, or is given `{}` after the Backpack was filled. If the flow was constructed
 * with a Backpack, any plain object is packed into it, unless another run is using it.
 */
export function chooseStore(given: unknown, { graph, context }: Definition, prefersOwn: boolean): unknown {
  if (isNodeLike(given)) {
    const message =
      'A run takes its store first, but got a node. To start a flow at a node, write flow.run(node, input).'
    throw new PackflowError('INVALID_STORE', message)
  }
  if (given === undefined) return graph?.backpack ?? context?.backpack ?? {}
  if (!isPlainObject(given) || viewOf(given)) return given
  const isEmpty = Object.keys(given).length === 0
  if (!graph) return (isEmpty && context?.backpack) || given
  if (prefersOwn || (isEmpty && graph.isHandPacked)) return packInto(graph.backpack, given)
  const own = isEmpty ? graph.preparedBackpack : graph.givenBackpack && graph.backpack
  if (own && !bindingOf(own)?.ledger.isInRun) return packInto(own, given)
  for (const [key, value] of Object.entries(graph.copyInitialData() ?? {}))
    if (!Object.hasOwn(given, key)) setOwn(given, key, value)
  return given
}

function packInto(backpack: Backpack, values: AnyRecord): Backpack {
  // A run that is about to be refused must not change the values of the one under way.
  if (bindingOf(backpack)?.ledger.isInRun) return backpack
  for (const [key, value] of Object.entries(values)) backpack.pack(key, value)
  return backpack
}
