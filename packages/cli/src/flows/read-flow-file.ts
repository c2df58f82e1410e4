import type { Flow } from '@packflow/core'
import { type FlowConfig, parseFlowConfig } from '@packflow/serialization'
import { displayName, readBytes } from '../input/read-bytes'
import { beforeExit } from '../process/lifetime'
import { addLlmNodes, createLoader, type Toolkit } from './create-loader'

/** The config of a flow file. If it names a type that `toolkit` lacks, the LLM nodes are added to that. */
export async function readFlowFile(file: string, toolkit: Toolkit): Promise<FlowConfig> {
  const config = parseFlowConfig(await readBytes(file), { file: displayName(file) })
  if (typesIn(config).some((type) => !toolkit.loader.registry.has(type))) await addLlmNodes(toolkit)
  return config
}

/** The flow of a file, ready to run. Its dependencies are closed before the process exits. */
export async function loadFlowFile(file: string, { nodes }: { nodes?: string[] | undefined }): Promise<Flow> {
  return loadFlowWith(file, await createLoader(nodes))
}

/** For several files, which then share the dependencies of `toolkit`. */
export async function loadFlowWith(file: string, toolkit: Toolkit): Promise<Flow> {
  const { loader, deps } = toolkit
  const flow = await loader.loadFlow(await readFlowFile(file, toolkit), deps)
  beforeExit(() => loader.dependenciesOf(flow).close())
  return flow
}

/** The config is not checked yet, and may have any shape. */
function typesIn(part: unknown): string[] {
  const { type, nodes, internalFlow } = Object(part)
  const inner = Array.isArray(nodes) ? nodes : internalFlow ? [internalFlow] : []
  return [...(typeof type === 'string' ? [type] : []), ...inner.flatMap(typesIn)]
}
