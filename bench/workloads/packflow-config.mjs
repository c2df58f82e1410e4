import { z } from 'zod'
import { FlowLoader, parseFlowConfig } from '../../packages/packflow/dist/index.js'
import { Increment } from './packflow.mjs'
import { expectCount } from './scratch.mjs'

class Step extends Increment {
  static configSchema = z.object({ type: z.string(), params: z.object({ index: z.number() }) })
}

class CheckedStep extends Step {
  static inputs = { count: z.number() }
  static outputs = { count: z.number() }
}

/** Milliseconds to parse, build and check a chain's JSON text, in a process that has loaded nothing before. */
async function loadChain(size, nodeClass) {
  const nodes = Array.from({ length: size }, (_, index) => ({
    id: `n${index}`,
    type: 'Step',
    params: { index },
  }))
  const edges = nodes.slice(1).map(({ id }, index) => ({ from: `n${index}`, to: id, condition: 'default' }))
  const text = JSON.stringify({ version: '2.0.0', nodes, edges })
  const loader = new FlowLoader()
  loader.register('Step', nodeClass)
  const start = performance.now()
  const flow = await loader.loadFlow(parseFlowConfig(text))
  const elapsed = performance.now() - start
  const store = { count: 0 }
  await flow.run(store)
  expectCount(store.count, size)
  return elapsed
}

export const load = (size) => loadChain(size, Step)
export const loadWithContracts = (size) => loadChain(size, CheckedStep)
