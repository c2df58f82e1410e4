import type { Flow } from '@packflow/core'
import type { NodesOptions } from '../commands/shared-options'
import { requireFlowName } from '../runs/flow-name'
import { createLoader } from './create-loader'
import { loadFlowWith } from './read-flow-file'

/** The flows of these files, by the names that their runs have in the store at `address`. */
export async function loadServedFlows(
  files: readonly string[],
  address: string,
  { nodes }: NodesOptions,
): Promise<Record<string, Flow>> {
  const toolkit = await createLoader(nodes)
  const flows: Record<string, Flow> = {}
  for (const file of files) flows[requireFlowName(file, address)] = await loadFlowWith(file, toolkit)
  return flows
}
