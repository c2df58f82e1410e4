import { Mastra } from '@mastra/core/mastra'
import { createStep, createWorkflow } from '@mastra/core/workflows'
import { LibSQLStore } from '@mastra/libsql'
import { z } from 'zod'
import { scratchDatabase } from './scratch.mjs'

const schemas = (schema) => ({ inputSchema: schema, outputSchema: schema })
const COUNTER = schemas(z.object({ count: z.number() }))

function chainOf(size) {
  const workflow = createWorkflow({ id: 'chain', ...COUNTER })
  for (let index = 0; index < size; index++) {
    const execute = async ({ inputData }) => ({ count: inputData.count + 1 })
    workflow.then(createStep({ id: `n${index}`, ...COUNTER, execute }))
  }
  return workflow.commit()
}

const counting = (workflow) => async () =>
  (await (await workflow.createRun()).start({ inputData: { count: 0 } })).result.count

export const chain = (size) => counting(chainOf(size))

export function observedChain(size) {
  const workflow = chainOf(size)
  return async () => {
    let ended = 0
    const stream = (await workflow.createRun()).stream({ inputData: { count: 0 } })
    for await (const { type } of stream.fullStream) if (type === 'workflow-step-result') ended++
    return ended
  }
}

export function fanOut(size) {
  const work = createStep({
    id: 'work',
    ...schemas(z.number()),
    execute: async ({ inputData }) => inputData * 2,
  })
  const workflow = createWorkflow({ id: 'fan-out', ...schemas(z.array(z.number())) })
    .foreach(work, { concurrency: size })
    .commit()
  const inputData = Array.from({ length: size }, (_, item) => item)
  return async () => (await (await workflow.createRun()).start({ inputData })).result.length
}

export function durableChain(size) {
  const storage = new LibSQLStore({ id: 'bench', url: `file:${scratchDatabase()}` })
  return counting(
    new Mastra({ workflows: { chain: chainOf(size) }, storage, logger: false }).getWorkflow('chain'),
  )
}
