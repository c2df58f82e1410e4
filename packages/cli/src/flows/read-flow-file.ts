import type { Flow } from '@packflow/core'
import { planOf } from '@packflow/core/internal'
import { type FlowConfig, FlowConfigError, parseFlowConfig } from '@packflow/serialization'
import { displayName, readBytes } from '../input/read-bytes'
import { addSecretParams } from '../output/hide-secrets'
import { beforeExit } from '../process/lifetime'
import { MODULE, moduleMistake } from '../runs/flow-name'
import { addLlmNodes, createLoader, type Toolkit } from './create-loader'

export const NODES_ADVICE = 'Give your own node types with --nodes MODULE.'

/** The config of a flow file. If it names a type that `toolkit` lacks, the LLM nodes are added to that. */
export async function readFlowFile(file: string, toolkit: Toolkit): Promise<FlowConfig> {
  const bytes = await readBytes(file)
  let config: FlowConfig
  try {
    config = parseFlowConfig(bytes, { file: displayName(file) })
  } catch (error) {
    throw MODULE.test(file) ? moduleMistake(file, error) : error
  }
  if (hasUnknownType(config, toolkit)) await addLlmNodes(toolkit)
  return config
}

/** Whether the likely reason for a config's unknown types is that `--nodes` was left out. */
export function needsNodesOption(config: FlowConfig, toolkit: Toolkit): boolean {
  return !toolkit.hasModules && hasUnknownType(config, toolkit)
}

/** The flow of a file, ready to run. Its dependencies are closed before the process exits. */
export async function loadFlowFile(
  file: string,
  { nodes }: { nodes?: string[] | undefined },
  nodesAdvice?: string,
): Promise<Flow> {
  return loadFlowWith(file, await createLoader(nodes), nodesAdvice)
}

/** For several files, which then share the dependencies of `toolkit`. */
export async function loadFlowWith(
  file: string,
  toolkit: Toolkit,
  nodesAdvice = NODES_ADVICE,
): Promise<Flow> {
  const { loader, deps } = toolkit
  const config = await readFlowFile(file, toolkit)
  const flow = await loader.loadFlow(config, deps).catch((error) => {
    if (error instanceof FlowConfigError && needsNodesOption(config, toolkit))
      error.message += `\n${nodesAdvice}`
    throw error
  })
  beforeExit(() => loader.dependenciesOf(flow).close())
  for (const { definition } of planOf(flow).nodes) addSecretParams(definition.params)
  return flow
}

function hasUnknownType(config: FlowConfig, { loader }: Toolkit): boolean {
  return typesIn(config).some((type) => !loader.registry.has(type))
}

/** The config is not checked yet, and may have any shape. */
function typesIn(part: unknown): string[] {
  const { type, nodes, internalFlow } = Object(part)
  const inner = Array.isArray(nodes) ? nodes : internalFlow ? [internalFlow] : []
  return [...(typeof type === 'string' ? [type] : []), ...inner.flatMap(typesIn)]
}
