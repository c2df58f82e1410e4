import { BatchNode, Flow, ParallelFlow } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { chain, step, withPhases } from '../../../core/src/test-support/step'
import { AgentNode, ChatNode, callModel, defineTool, StructuredNode } from '../index'
import { servedModel } from '../test-support/served-model'

const word = fc.constantFrom('a', 'b', 'c')
const stage = fc.record({
  kind: fc.constantFrom('chat', 'structured', 'batch', 'fan-out', 'agent'),
  prompt: word,
  model: word,
  temperature: fc.constantFrom(0, 1),
  tool: word,
})
const program = fc.record({
  topic: word,
  items: fc.array(word, { maxLength: 4 }),
  stages: fc.array(stage, { minLength: 1, maxLength: 4 }),
})
const edit = fc.record({
  how: fc.constantFrom(
    'nothing',
    'topic',
    'prompt',
    'model',
    'temperature',
    'tool',
    'add',
    'remove',
    'move',
    'insert',
  ),
  at: fc.nat(3),
  stage,
})

function applyEdit(original, { how, at, stage }) {
  const { topic, items, stages } = structuredClone(original)
  if (how in stage) stages[at % stages.length][how] = stage[how]
  if (how === 'add') items.splice(at, 0, stage.prompt)
  if (how === 'remove') items.splice(at, 1)
  if (how === 'move') items.push(...items.splice(0, 1))
  if (how === 'insert') stages.splice(at, 0, stage)
  return { topic: how === 'topic' ? stage.prompt : topic, items, stages }
}

/** Its reply follows from all that the server is sent, which `sent` gets. Few replies exist, so edits often die out. */
function modelFor(modelId, sent) {
  return servedModel(({ body, tools, messages }) => {
    const request = JSON.stringify(body)
    sent.push(request)
    const n = [...request].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % 3
    const callsTool = tools.length > 0 && messages.at(-1).role === 'user'
    return callsTool ? { toolCalls: [{ name: 'look', id: 'call' }] } : JSON.stringify({ n })
  }, modelId)
}

function build({ stages }, sent) {
  const nodes = stages.map(({ kind, prompt, temperature, tool, ...given }) => {
    const settings = { model: modelFor(given.model, sent), temperature }
    const options = { ...settings, prompt: `${prompt} {{topic}}`, outputKey: 'topic' }
    if (kind === 'chat') return new ChatNode(options)
    if (kind === 'structured') return new StructuredNode({ ...options, schema: z.object({ n: z.number() }) })
    if (kind === 'agent')
      return new AgentNode({
        ...options,
        tools: [defineTool({ name: 'look', description: tool, execute: () => tool })],
      })
    if (kind === 'batch') {
      return new (withPhases(BatchNode, {
        prep: (memory) => memory.items,
        async exec(item) {
          return (
            await callModel(this, { ...settings, messages: [{ role: 'user', content: `${prompt} ${item}` }] })
          ).text
        },
        post: (memory, _, items) => void Object.assign(memory, { items }),
      }))()
    }
    const split = step('split', {
      post(memory) {
        this.fanOut(
          'default',
          memory.items.map((item) => ({ item })),
        )
      },
    })
    split.next(new ChatNode({ ...settings, prompt: `${prompt} {{item}} {{topic}}`, outputScope: 'local' }))
    split.join(
      step('join', {
        post: (memory) =>
          void Object.assign(memory, { items: memory.branches.map(({ response }) => response) }),
      }),
    )
    return new ParallelFlow(split)
  })
  return new Flow(chain(...nodes))
}

it('after a random edit, a run with reuse ends as a fresh one does, and makes exactly the calls that are new', {
  timeout: 120_000,
}, async () => {
  const property = fc.asyncProperty(program, edit, async (original, change) => {
    const runner = new Runner({ store: memoryStore(), storeEvents: false })
    async function run(spec, options) {
      const sent = []
      const { memory, runId, error } = await runner.start(
        build(spec, sent),
        { topic: spec.topic, items: spec.items },
        options,
      )
      expect(error).toBeUndefined()
      return { memory, runId, sent }
    }
    const first = await run(original)
    const edited = applyEdit(original, change)
    const fresh = await run(edited)
    const reusing = await run(edited, { reuse: first.runId })

    expect(reusing.memory).toEqual(fresh.memory)
    const unmatched = [...first.sent]
    const isNew = (request) =>
      !unmatched.includes(request) || !unmatched.splice(unmatched.indexOf(request), 1)
    expect(reusing.sent.toSorted()).toEqual(fresh.sent.filter(isNew).toSorted())
  })
  await fc.assert(property, { seed: 17, numRuns: 80, endOnFailure: true })
})
