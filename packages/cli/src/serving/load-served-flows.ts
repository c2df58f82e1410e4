import { basename, extname } from 'node:path'
import { isPlainObject } from '@packflow/base'
import type { Flow } from '@packflow/core'
import type { NodesOptions } from '../commands/shared-options'
import { createLoader, type Toolkit } from '../flows/create-loader'
import { findExportedFlow } from '../flows/find-exported-flow'
import { importModule } from '../flows/import-module'
import { isFlow } from '../flows/is-flow'
import { loadFlowWith, readFlowFile } from '../flows/read-flow-file'
import { mistake } from '../process/command-error'
import { FLOW_FILE, flowNameOf, MODULE } from '../runs/flow-name'

interface ServedFlow {
  flow: Flow
  description?: string | undefined
  flowName?: string | undefined
}

/** By the names that clients use. */
export async function loadServedFlows(
  files: string[],
  address: string,
  { nodes }: NodesOptions,
): Promise<Record<string, ServedFlow>> {
  const toolkit = await createLoader(nodes)
  const flows = new Map<string, ServedFlow>()
  for (const file of files) {
    if (!MODULE.test(file) && !FLOW_FILE.test(file))
      throw mistake(`${file} is neither a flow file (.yaml or .json) nor a module (.ts or .js).`)
    for (const [name, flow] of MODULE.test(file)
      ? await ofModule(file)
      : await ofFile(file, address, toolkit)) {
      if (flows.has(name)) throw mistake(`Two flows would be served as "${name}". Rename the one in ${file}.`)
      flows.set(name, flow)
    }
  }
  return Object.fromEntries(flows)
}

const nameOf = (file: string): string => basename(file, extname(file)).replace(/[^\w-]+/g, '-')

/** Its runs are stored under the file's path, so that `resume` and the studio can find their flow. */
async function ofFile(file: string, address: string, toolkit: Toolkit): Promise<[string, ServedFlow][]> {
  const flow = await loadFlowWith(file, toolkit)
  const { description } = await readFlowFile(file, toolkit)
  return [
    [nameOf(file), { flow, description: description || undefined, flowName: flowNameOf(file, address) }],
  ]
}

/** Its record `flows`, or else each flow that it exports. An unnamed one is named after the file. */
async function ofModule(file: string): Promise<[string, ServedFlow][]> {
  const exports = await importModule(file)
  const named = isPlainObject(exports.flows)
    ? Object.entries(exports.flows)
    : Object.entries(exports).filter(([, value]) => isFlow(value))
  if (named.length === 0) return [[nameOf(file), { flow: await findExportedFlow(exports, file, undefined) }]]
  const isUnnamed = (name: string): boolean => !exports.flows && (name === 'default' || name === 'flow')
  return named.map(([name, entry]) => [
    isUnnamed(name) ? nameOf(file) : name,
    (isPlainObject(entry) ? entry : { flow: entry }) as unknown as ServedFlow,
  ])
}
