import { defineFlow, defineNode } from '@packflow/core'
import { z } from 'zod'
import { ChatNode } from '../index'
import { servedModel } from './served-model'

/** A model whose reply follows from its id and its prompt. `log` gets the prompt of each call. */
export function echoModel(log, modelId = 'echo', reply = (prompt) => `${modelId}(${prompt})`) {
  return servedModel(({ messages }) => {
    log.push(messages.at(-1).content)
    return reply(messages.at(-1).content)
  }, modelId)
}

/** One call for each document, and one for the report on all their answers. */
export function reportFlow({
  model,
  reportModel = model,
  reportPrompt = 'Report on',
  concurrency = 8,
  ...options
}) {
  const split = defineNode({
    id: 'split',
    inputs: { docs: z.array(z.string()) },
    forks: { each: { doc: z.string() } },
    exec: ({ docs }) => ({ each: docs.map((doc) => ({ doc })) }),
  })
  const extract = new ChatNode({
    id: 'extract',
    model,
    prompt: 'Extract {{doc}}',
    outputScope: 'local',
    ...options,
  })
  const gather = defineNode({
    id: 'gather',
    inputs: { branches: z.array(z.object({ response: z.string() })) },
    outputs: { facts: z.string() },
    exec: ({ branches }) => ({ facts: branches.map(({ response }) => response).join() }),
  })
  const report = new ChatNode({ id: 'report', model: reportModel, prompt: `${reportPrompt} {{facts}}` })
  split.on('each', extract).join(gather).next(report)
  return defineFlow({
    start: split,
    parallel: true,
    concurrency,
    inputs: { docs: z.array(z.string()) },
    outputs: { response: z.string() },
  })
}

export const documents = (count) => Array.from({ length: count }, (_, index) => `doc ${index}`)
